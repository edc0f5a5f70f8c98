osdkit_add_test(small_test
  SOURCES drawing_test.cc fonts_test.cc parity_test.cc recovery_test.cc store_test.cc
  DEPS osdkit::backends osdkit::c osdkit::fonts osdkit::small osdkit::test_devices rapidcheck)
target_include_directories(small_test PRIVATE ../backends)
