osdkit_add_test(host_test SOURCES host_test.cc DEPS osdkit::host osdkit::test_support)
