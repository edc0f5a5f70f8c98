osdkit_add_library(glyphs
  SOURCES
    src/blank_search.cc
    src/chip_font.cc
    src/font_job.cc
    src/font_keeper.cc
    src/glyph_calls.cc
    src/glyph_update.cc
    src/volatile_reload.cc
    src/wanted_fonts.cc
  PUBLIC_DEPS osdkit::engine)
