osdkit_add_library(engine
  SOURCES src/batch_writer.cc src/bus_device.cc src/exchange.cc src/software_blink.cc src/timers.cc
  PUBLIC_DEPS osdkit::core)
