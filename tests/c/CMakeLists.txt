osdkit_add_test(c_test
  SOURCES
    ../adapters/wire.cc bad_input_test.cc calls_test.cc fonts_test.cc manual.c manual_test.cc
    port_test.cc widgets_test.cc
  DEPS osdkit::c osdkit::mock)
target_include_directories(c_test PRIVATE ../adapters)
