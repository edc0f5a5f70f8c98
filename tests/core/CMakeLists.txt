osdkit_add_test(core_test
  SOURCES bus_test.cc changed_cells_test.cc drawing_property_test.cc drawing_test.cc text_test.cc
  DEPS osdkit::core)
