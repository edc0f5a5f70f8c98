osdkit_add_test(layering_test SOURCES layering_test.cc DEPS absl::strings)
