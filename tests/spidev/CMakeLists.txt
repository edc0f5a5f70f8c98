if(NOT TARGET osdkit::spidev)
  return()
endif()

osdkit_add_test(spidev_test
  SOURCES real_chip_test.cc spidev_test.cc waits_test.cc
  DEPS osdkit::spidev osdkit::test_support absl::str_format rapidcheck)
target_compile_definitions(spidev_test PRIVATE
  OSDKIT_COMMAND="$<TARGET_FILE:osdkit_cli>"
  OSDKIT_PLAN_CLIENT="$<TARGET_FILE:plan_client>")
add_dependencies(spidev_test osdkit_cli plan_client)

find_package(Threads REQUIRED)
osdkit_add_executable(plan_client SOURCES plan_client.c DEPS Threads::Threads)
target_compile_definitions(plan_client PRIVATE _GNU_SOURCE)

osdkit_add_executable(spidev_client SOURCES spidev_client.c)
target_compile_options(spidev_client PRIVATE -O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)

add_test(NAME run_command_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/run_command_test.sh" "$<TARGET_FILE:osdkit_cli>"
    "$<TARGET_FILE:spidev_client>")
set_tests_properties(run_command_test PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77)

add_test(NAME run_to_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/run_to_test.sh" "$<TARGET_FILE:osdkit_cli>"
    "$<TARGET_FILE:fake_kernel_preload>" "$<TARGET_FILE:plan_client>")
set_tests_properties(run_to_test PROPERTIES TIMEOUT 300)
