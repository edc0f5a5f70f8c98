osdkit_add_test(c_test
  SOURCES
    bad_input_test.cc calls_test.cc fonts_test.cc manual.c manual_test.cc
    no_font_guess.c port_test.cc widgets_test.cc
  DEPS osdkit::c osdkit::mock osdkit::test_support)
# It must be the first to include the header.
set_source_files_properties(no_font_guess.c PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
