osdkit_add_test(font_files_test
  SOURCES build_test.cc image_formats_test.cc text_formats_test.cc
  DEPS osdkit::fonts PNG::PNG)

osdkit_add_test(widgets_test
  SOURCES widgets_test.cc
  DEPS osdkit::dp7456 osdkit::fonts osdkit::ms6469 osdkit::sim)
