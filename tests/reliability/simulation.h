#pragma once

#include <cstdint>
#include <string>

#include "osdkit/sim/time.h"

namespace osdkit::reliability {

struct SimulationReport {
  // Empty where all went well.
  std::string failure = {};
  std::int64_t frames = 0;
  std::int64_t faults = 0;
  std::int64_t clock_wraps = 0;
  // From the last fault of a storm to the right picture.
  sim::Time slowest_recovery = {};
};

// Runs a product for `length`, through storms of faults, calms and drizzles,
// and its chip among neighbours on a DMA port. It stops at the first broken
// promise. `seed` decides the board, the control loops, the drawing and the
// faults, so a longer run with the same seed repeats a shorter one.
SimulationReport Simulate(const std::string& chip, std::uint32_t seed,
                          sim::Time length);

}  // namespace osdkit::reliability
