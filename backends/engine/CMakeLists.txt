osdkit_add_library(engine
  SOURCES
    src/batch_writer.cc
    src/command_driver.cc
    src/drawn_cells.cc
    src/empty_cells.cc
    src/engine.cc
    src/exchange.cc
    src/flight.cc
    src/font_job.cc
    src/glyph_update.cc
    src/repaint.cc
    src/software_blink.cc
    src/timers.cc
    src/volatile_reload.cc
  PUBLIC_DEPS osdkit::core osdkit::traits)
