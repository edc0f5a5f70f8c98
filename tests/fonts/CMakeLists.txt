osdkit_add_test(font_files_test
  SOURCES build_test.cc image_formats_test.cc text_formats_test.cc
  DEPS osdkit::fonts PNG::PNG)
