osdkit_add_test(font_files_test
  SOURCES build_test.cc image_formats_test.cc text_formats_test.cc
  DEPS osdkit::fonts PNG::PNG)

osdkit_add_test(widgets_test
  SOURCES widgets_test.cc
  DEPS osdkit::dp7456 osdkit::fonts osdkit::ms6469 osdkit::sim)

add_test(NAME font_manifest_test
  COMMAND "${CMAKE_COMMAND}" "-DOSDKIT=$<TARGET_FILE:osdkit_cli>"
    "-DFONTS=${OSDKIT_SHARED_DIR}/fonts" "-DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/manifest"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/manifest_test.cmake")
set_tests_properties(font_manifest_test PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
