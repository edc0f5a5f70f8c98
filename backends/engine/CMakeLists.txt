osdkit_add_library(engine
  SOURCES
    src/batch_writer.cc
    src/checked_driver.cc
    src/command_driver.cc
    src/drawn_cells.cc
    src/engine.cc
    src/engine_changes.cc
    src/exchange.cc
    src/link.cc
    src/repaint.cc
    src/software_blink.cc
    src/timers.cc
  PUBLIC_DEPS osdkit::core osdkit::traits)
