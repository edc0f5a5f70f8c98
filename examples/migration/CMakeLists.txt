osdkit_add_tool_library(migration_report SOURCES report.cc PUBLIC_DEPS osdkit::sim)
target_include_directories(osdkit_migration_report PUBLIC .)

osdkit_add_executable(migration_before
  SOURCES old_driver.c spi_glue.c sim_board.cc
  DEPS osdkit::migration_report)
osdkit_add_executable(migration_shim
  SOURCES old_driver.c spi_glue_shim.c sim_board.cc
  DEPS osdkit::migration_report osdkit::shim)
osdkit_add_executable(migration_virtual
  SOURCES old_driver.c on_virtual_max7456.cc
  DEPS osdkit::migration_report osdkit::ms6469 osdkit::virtual_max7456)
osdkit_add_executable(migration_device
  SOURCES on_osd_device.cc
  DEPS osdkit::migration_report osdkit::backends)
