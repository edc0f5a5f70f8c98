osdkit_add_test(c_test
  SOURCES
    bad_input_test.cc calls_test.cc fonts_test.cc manual.c manual_test.cc
    port_test.cc widgets_test.cc
  DEPS osdkit::c osdkit::mock osdkit::test_support)
