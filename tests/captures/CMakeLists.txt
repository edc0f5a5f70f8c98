osdkit_add_test(capture_readers_test
  SOURCES activity_test.cc raw_table_test.cc readers_test.cc session_test.cc sigrok_test.cc
  DEPS osdkit::captures osdkit::test_support absl::str_format libzip::zip)

osdkit_add_test(chip_check_test
  SOURCES chip_check_test.cc evidence_test.cc replay_test.cc
  DEPS osdkit::chip_check osdkit::workloads absl::str_format rapidcheck)

add_test(NAME check_command_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check_command_test.sh" "$<TARGET_FILE:osdkit_cli>")

add_test(NAME check_cases_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check_cases_test.sh" "$<TARGET_FILE:osdkit_cli>"
    "${OSDKIT_SHARED_DIR}/cases/captures")
set_tests_properties(check_cases_test PROPERTIES SKIP_RETURN_CODE 77)
