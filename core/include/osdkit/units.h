#pragma once

#include "osdkit/internal/prologue.inc"

#include <chrono>
#include <compare>
#include <concepts>
#include <cstdint>

namespace osdkit {

// Durations are 32 bits wide, which a Cortex-M0 handles without library calls.
// `Micros` holds 35 minutes and `Nanos` two seconds. Both convert from
// std::chrono literals. A call takes a longer duration as it is meant, but a
// variable or a field of these types wraps.
using Micros = std::chrono::duration<std::int32_t, std::micro>;
using Nanos = std::chrono::duration<std::int32_t, std::nano>;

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
    return {count > most ? UINT32_MAX : count * unit};
  }
}

}  // namespace internal

// These frequencies stop at 0 and at 4.29 GHz.
constexpr Hertz Kilohertz(std::uint32_t count) {
  return internal::ToHertz(count, 1'000);
}
constexpr Hertz Megahertz(std::uint32_t count) {
  return internal::ToHertz(count, 1'000'000);
}
// A fraction is kept: `Megahertz(0.5)`.
constexpr Hertz Kilohertz(std::floating_point auto count) {
  return internal::ToHertz(count, 1'000);
}
constexpr Hertz Megahertz(std::floating_point auto count) {
  return internal::ToHertz(count, 1'000'000);
}

// A share of the whole. Of a brightness, 100 is the video signal's white (100
// IRE).
struct Percent {
  int value = 0;

  friend constexpr auto operator<=>(Percent, Percent) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
