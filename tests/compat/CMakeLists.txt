osdkit_add_tool_library(compat_rigs
  SOURCES random_program.cc shim_rig.cc spi_port.cc virtual_rig.cc
  PUBLIC_DEPS osdkit::shim osdkit::sim osdkit::virtual_max7456
  PRIVATE_DEPS osdkit::dp7456 osdkit::ms6469 absl::str_format)
target_include_directories(osdkit_compat_rigs PUBLIC .)

osdkit_add_test(compat_test
  SOURCES random_programs_test.cc shim_test.cc virtual_max7456_test.cc
  DEPS osdkit::compat_rigs osdkit::ms6469 rapidcheck absl::str_format)

add_test(NAME migration_test
  COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/migration_test.sh" "$<TARGET_FILE_DIR:migration_before>")
