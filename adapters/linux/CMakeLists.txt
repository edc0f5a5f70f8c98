if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

osdkit_add_library(linux HOST
  SOURCES
    src/device_file.cc
    src/file_descriptor.cc
    src/gpio_lines.cc
    src/monotonic_clock.cc
    src/spidev_bus.cc
    src/spidev_transfers.cc
  PUBLIC_DEPS osdkit::core absl::status absl::statusor
  PRIVATE_DEPS osdkit::host absl::strings)
