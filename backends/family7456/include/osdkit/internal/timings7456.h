#pragma once

#include <algorithm>

#include "osdkit/units.h"
#include "osdkit_timings.h"

namespace osdkit::internal {

// All that sets one 7456's timing apart: when polling a store is first of use.
struct Timings7456 {
  Micros shortest_store;
};

// The fixed waits: row by row the longer of a MAX7456's and a clone's, since a
// board need not have the chip that its firmware names.
namespace wait7456 {

constexpr Micros Longer(int max7456, int clone) {
  return Micros(std::max(max7456, clone));
}

inline constexpr Micros kResetPulse{OSDKIT_MAX7456_RESET_PULSE_US};
inline constexpr Micros kPowerOn =
    Longer(OSDKIT_MAX7456_POWER_ON_WAIT_US, OSDKIT_CLONE_POWER_ON_WAIT_US);
inline constexpr Micros kReset =
    Longer(OSDKIT_MAX7456_RESET_WAIT_US, OSDKIT_CLONE_RESET_WAIT_US);
inline constexpr Micros kClear =
    Longer(OSDKIT_MAX7456_CLEAR_WAIT_US, OSDKIT_CLONE_CLEAR_WAIT_US);
inline constexpr Micros kDisplayOff{OSDKIT_CLONE_DISPLAY_OFF_WAIT_US};
inline constexpr Micros kDisplayOn{OSDKIT_CLONE_DISPLAY_ON_WAIT_US};
inline constexpr Micros kLoad =
    Longer(OSDKIT_MAX7456_LOAD_WAIT_US, OSDKIT_CLONE_LOAD_WAIT_US);
inline constexpr Micros kStore =
    Longer(OSDKIT_MAX7456_STORE_WAIT_US, OSDKIT_CLONE_STORE_WAIT_US);

// For a reset or a clear that cannot be polled. The datasheet's times are only
// typical, and ArduPilot waits this long.
inline constexpr Micros kUnpolledReset{1'000};

}  // namespace wait7456
}  // namespace osdkit::internal
