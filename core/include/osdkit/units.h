#pragma once

#include "osdkit/internal/prologue.inc"

#include <chrono>
#include <compare>
#include <concepts>
#include <cstdint>

namespace osdkit {

// Durations are 64 bits wide, so that `Micros` and `Nanos` hold centuries.
using Micros = std::chrono::microseconds;
using Nanos = std::chrono::nanoseconds;

// A budget that never runs out. Unlike `Micros::max()`, it converts to `Nanos`.
inline constexpr Micros kUnlimited = std::chrono::years(100);

// A frequency.
struct Hertz {
  std::uint32_t value = 0;

  friend constexpr auto operator<=>(Hertz, Hertz) = default;
};

namespace internal {

template <typename Count>
constexpr Hertz ToHertz(Count count, std::uint32_t unit) {
  if (!(count > 0)) return {0};
  const std::uint32_t most = UINT32_MAX / unit;
  if constexpr (std::floating_point<Count>) {
    if (count > static_cast<Count>(most)) return {UINT32_MAX};
    const Count half_hertz = 2 * count * static_cast<Count>(unit);
    return {static_cast<std::uint32_t>((half_hertz + 1) / 2)};
  } else {
    if (static_cast<std::uint64_t>(count) > most) return {UINT32_MAX};
    return {static_cast<std::uint32_t>(count) * unit};
  }
}

}  // namespace internal

// These frequencies stop at 0 and at 4.29 GHz, and keep a fraction:
// `Megahertz(0.5)`.
constexpr Hertz Kilohertz(auto count) {
  return internal::ToHertz(+count, 1'000);
}
constexpr Hertz Megahertz(auto count) {
  return internal::ToHertz(+count, 1'000'000);
}

// A share of the whole. Of a brightness, 100 is the video signal's white (100
// IRE).
struct Percent {
  int value = 0;

  friend constexpr auto operator<=>(Percent, Percent) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
