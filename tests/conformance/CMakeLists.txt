osdkit_add_test(conformance_test
  SOURCES conformance_test.cc flawed_backends_test.cc
  DEPS osdkit::mock)
