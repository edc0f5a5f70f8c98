osdkit_add_library(mcu
  SOURCES src/blocking_bus.cc src/dma_bus.cc
  PUBLIC_DEPS osdkit::core)
