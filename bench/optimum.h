// The least bus time in which a 7456 can show a series of screens. It shares no
// code with the driver's planner, which it is the yardstick for.

#pragma once

#include <chrono>

#include "absl/types/span.h"
#include "screens.h"

namespace osdkit::bench {

// Lean skips the write of an address register that already holds the value.
enum class Dialect { kPlain, kLean };

struct BusCosts {
  std::chrono::nanoseconds byte = {};
  std::chrono::nanoseconds select = {};
};

// The cheapest mix of direct writes, strobed runs and paired runs that takes
// the chip from the first screen through each later one, with each screen's
// changes sent in address order.
std::chrono::nanoseconds OptimumBusTime(absl::Span<const Screen> screens,
                                        BusCosts costs, Dialect dialect);

}  // namespace osdkit::bench
