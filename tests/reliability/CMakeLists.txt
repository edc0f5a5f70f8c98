if(NOT OSDKIT_BUILD_TOOLS)
  return()
endif()

osdkit_add_tool_library(reliability
  SOURCES
    control_loop.cc
    drizzle.cc
    make_device.cc
    neighbours.cc
    product.cc
    simulation.cc
    watched_bus.cc
  PUBLIC_DEPS osdkit::family7456 osdkit::sim
  PRIVATE_DEPS absl::strings osdkit::backends osdkit::test_support)

osdkit_add_test(reliability_test
  SOURCES field_test.cc interruption_test.cc noisy_install_test.cc
  DEPS osdkit::fonts osdkit::reliability osdkit::test_support)

osdkit_add_executable(osdkit_soak
  SOURCES soak.cc
  DEPS CLI11::CLI11 osdkit::reliability)
osdkit_optimize_lightly(osdkit_soak)
add_test(NAME short_soak COMMAND osdkit_soak --seed 1 --runs 32 --seconds 120)
