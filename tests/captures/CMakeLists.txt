osdkit_add_test(capture_readers_test
  SOURCES readers_test.cc sigrok_test.cc
  DEPS osdkit::captures absl::str_format)

osdkit_add_test(chip_check_test
  SOURCES chip_check_test.cc
  DEPS osdkit::chip_check osdkit::workloads)

add_test(NAME check_command_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check_command_test.sh" "$<TARGET_FILE:osdkit_cli>")
