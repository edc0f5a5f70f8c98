osdkit_add_test(capture_readers_test
  SOURCES readers_test.cc sigrok_test.cc
  DEPS osdkit::captures absl::str_format)
