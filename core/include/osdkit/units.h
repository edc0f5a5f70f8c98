#pragma once

#include "osdkit/internal/prologue.inc"

#include <chrono>
#include <compare>
#include <cstdint>

namespace osdkit {

// Durations are 32 bits wide, which a Cortex-M0 handles without library calls.
// `Micros` holds 35 minutes and `Nanos` two seconds. Both convert from
// std::chrono literals.
using Micros = std::chrono::duration<std::int32_t, std::micro>;
using Nanos = std::chrono::duration<std::int32_t, std::nano>;

// A frequency.
struct Hertz {
  std::uint32_t value = 0;

  friend constexpr auto operator<=>(Hertz, Hertz) = default;
};

// The result must be below 4.29 GHz.
constexpr Hertz Kilohertz(std::uint32_t count) { return {count * 1'000}; }
constexpr Hertz Megahertz(std::uint32_t count) { return {count * 1'000'000}; }

// A brightness, where 100 is the video signal's white (100 IRE).
struct Percent {
  int value = 0;

  friend constexpr auto operator<=>(Percent, Percent) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
