osdkit_add_library(dp7456 PUBLIC_DEPS osdkit::family7456 osdkit::timings)
