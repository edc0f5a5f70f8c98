# The application links only the core, so it cannot name a chip.
osdkit_add_tool_library(two_vendors_gauge SOURCES gauge.cc PUBLIC_DEPS osdkit::core)

osdkit_add_test(two_vendors_test
  SOURCES board.cc two_vendors_test.cc
  DEPS osdkit::two_vendors_gauge osdkit::backends osdkit::sim)
