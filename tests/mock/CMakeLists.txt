osdkit_add_test(mock_test
  SOURCES devices_test.cc fake_property_test.cc golden_test.cc matchers_test.cc mocks_test.cc
  DEPS osdkit::mock osdkit::test_support absl::strings PNG::PNG)
