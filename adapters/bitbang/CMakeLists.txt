osdkit_add_library(bitbang
  SOURCES src/bitbang_bus.cc
  PUBLIC_DEPS osdkit::core osdkit::mcu)
