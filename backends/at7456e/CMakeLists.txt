osdkit_add_library(at7456e PUBLIC_DEPS osdkit::family7456 osdkit::timings)
