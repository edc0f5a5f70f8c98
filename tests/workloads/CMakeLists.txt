osdkit_add_test(workloads_test
  SOURCES workloads_test.cc
  DEPS osdkit::test_support osdkit::workloads)
