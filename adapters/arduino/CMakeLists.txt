osdkit_add_library(arduino PUBLIC_DEPS osdkit::core osdkit::mcu)
