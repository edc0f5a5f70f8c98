osdkit_add_library(backends
  SOURCES src/known_chips.cc
  PUBLIC_DEPS osdkit::at7456e osdkit::dp7456 osdkit::max7456 osdkit::ms6469)
