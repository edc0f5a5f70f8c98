osdkit_add_library(timings)
