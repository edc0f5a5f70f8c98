osdkit_add_test(diagnostics_test
  SOURCES diagnostics_test.cc
  DEPS osdkit::diagnostics osdkit::test_devices osdkit::test_support)
