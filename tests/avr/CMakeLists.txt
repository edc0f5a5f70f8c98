# avr_command_test.sh is no CTest test, as it needs avr-gcc: see ./dev avr.
if(TARGET osdkit::avr_files)
  osdkit_add_test(avr_files_test SOURCES avr_files_test.cc DEPS osdkit::avr_files absl::str_format)
endif()
