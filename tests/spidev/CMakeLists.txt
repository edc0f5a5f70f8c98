if(NOT TARGET osdkit::spidev)
  return()
endif()

osdkit_add_test(spidev_test SOURCES spidev_test.cc DEPS osdkit::spidev)

osdkit_add_executable(spidev_client SOURCES spidev_client.c)
target_compile_options(spidev_client PRIVATE -O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)

add_test(NAME run_command_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/run_command_test.sh" "$<TARGET_FILE:osdkit_cli>"
    "$<TARGET_FILE:spidev_client>")
set_tests_properties(run_command_test PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77)
