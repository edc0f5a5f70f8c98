osdkit_add_library(traits PUBLIC_DEPS osdkit::core osdkit::hana_headers)
