#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/clock.h"

namespace osdkit::internal {

// A reading of CLOCK_MONOTONIC, as MonotonicClock gives it.
constexpr Instant ToInstant(std::chrono::nanoseconds time) {
  return {static_cast<std::uint32_t>(time / std::chrono::microseconds(1))};
}

}  // namespace osdkit::internal
