#pragma once

#include <algorithm>

#include "osdkit/internal/durations.h"
#include "osdkit_timings.h"

namespace osdkit::internal {

// All that sets one 7456's timing apart: when polling a store is first of use.
struct Timings7456 {
  Micros32 shortest_store;
};

// The fixed waits: row by row the longer of a MAX7456's and a clone's, since a
// board need not have the chip that its firmware names.
namespace wait7456 {

constexpr Micros32 Longer(int max7456, int clone) {
  return Micros32(std::max(max7456, clone));
}

inline constexpr Micros32 kResetPulse{OSDKIT_MAX7456_RESET_PULSE_US};
inline constexpr Micros32 kPowerOn =
    Longer(OSDKIT_MAX7456_POWER_ON_WAIT_US, OSDKIT_CLONE_POWER_ON_WAIT_US);
inline constexpr Micros32 kReset =
    Longer(OSDKIT_MAX7456_RESET_WAIT_US, OSDKIT_CLONE_RESET_WAIT_US);
inline constexpr Micros32 kClear =
    Longer(OSDKIT_MAX7456_CLEAR_WAIT_US, OSDKIT_CLONE_CLEAR_WAIT_US);
inline constexpr Micros32 kDisplayOff{OSDKIT_CLONE_DISPLAY_OFF_WAIT_US};
inline constexpr Micros32 kDisplayOn{OSDKIT_CLONE_DISPLAY_ON_WAIT_US};
inline constexpr Micros32 kLoad =
    Longer(OSDKIT_MAX7456_LOAD_WAIT_US, OSDKIT_CLONE_LOAD_WAIT_US);
inline constexpr Micros32 kStore =
    Longer(OSDKIT_MAX7456_STORE_WAIT_US, OSDKIT_CLONE_STORE_WAIT_US);
inline constexpr Micros32 kUnpolledReset{OSDKIT_UNPOLLED_RESET_WAIT_US};

}  // namespace wait7456
}  // namespace osdkit::internal
