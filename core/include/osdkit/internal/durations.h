// The durations that firmware counts in, as a Cortex-M0 needs library calls for
// 64 bits. std::chrono would convert to them silently, and wrap, so a duration
// from outside passes through Narrow().

#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/units.h"

namespace osdkit::internal {

// They hold 35 minutes, and two seconds.
using Micros32 = std::chrono::duration<std::int32_t, std::micro>;
using Nanos32 = std::chrono::duration<std::int32_t, std::nano>;

// `length`, or zero or `most` where it lies beyond those.
template <typename Unit>
constexpr std::chrono::duration<std::int32_t, Unit> Narrow(
    std::chrono::duration<std::int64_t, Unit> length,
    std::chrono::duration<std::int32_t, Unit> most) {
  const std::int64_t count = length.count();
  if (count < 0) return {};
  return count < most.count() ? decltype(most)(count) : most;
}

// Of numbers that are not negative. A Cortex-M0 has a library call for each
// kind of division, and the signed one is the larger.
constexpr int Quotient(unsigned dividend, unsigned divisor) {
  return static_cast<int>(dividend / divisor);
}

// Not std::chrono::ceil(), which divides in 64 bits.
constexpr Micros32 RoundedUp(Nanos32 length) {
  return Micros32((length.count() + 999) / 1000);
}

// Sleeps for any length, by a board's function that takes 32 bits.
template <typename SleepMicros>
void SleepInParts(Micros length, SleepMicros sleep) {
  constexpr std::uint32_t kPart = 1U << 31;
  for (std::int64_t left = length.count(); left > 0; left -= kPart) {
    sleep(left < kPart ? static_cast<std::uint32_t>(left) : kPart);
  }
}

}  // namespace osdkit::internal
