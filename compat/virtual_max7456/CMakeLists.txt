osdkit_add_library(virtual_max7456
  SOURCES src/max7456_emulation.cc src/max7456_settings.cc src/virtual_max7456.cc
  PUBLIC_DEPS osdkit::core
  PRIVATE_DEPS osdkit::family7456)
