osdkit_add_library(by_use
  SOURCES
    src/font_guess.cc
    src/force_repaint.cc
    src/install.cc
    src/optional_calls.cc
    src/single_glyphs.cc
  PRIVATE_DEPS osdkit::family7456)

# Core declares these calls, so whoever links it gets them. It makes none.
target_link_libraries(osdkit_core INTERFACE $<LINK_ONLY:osdkit::by_use>)
# That makes a ring of five archives, which a linker must go round often enough.
set_target_properties(osdkit_core PROPERTIES LINK_INTERFACE_MULTIPLICITY 5)
