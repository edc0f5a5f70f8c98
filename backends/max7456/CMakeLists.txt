osdkit_add_library(max7456 PUBLIC_DEPS osdkit::family7456 osdkit::timings)
