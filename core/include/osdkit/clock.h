#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/internal/durations.h"
#include "osdkit/units.h"

namespace osdkit {

// A reading of a free-running 32-bit microsecond counter. It wraps every 71
// minutes, so instants can be subtracted but not ordered.
struct Instant {
  std::uint32_t micros = 0;

  friend constexpr bool operator==(Instant, Instant) = default;

  // Right while the two are less than 35 minutes apart.
  friend constexpr Micros operator-(Instant later, Instant earlier) {
    return Micros(static_cast<std::int32_t>(later.micros - earlier.micros));
  }
  friend constexpr Instant operator+(Instant start, Micros length) {
    return {start.micros + static_cast<std::uint32_t>(length.count())};
  }
};

namespace internal {

// The time from `start` to a later `now`: never negative, however long it was.
constexpr Micros32 Since(Instant start, Instant now) {
  const Micros32 passed = now - start;
  return passed.count() >= 0 ? passed : Micros32::max();
}

}  // namespace internal

// The board's time source. Several devices may share one.
class Clock {
 public:
  // Never waits. The counter must advance in steps of one microsecond: a
  // coarser one would cut the chips' busy times short.
  virtual Instant Now() = 0;

  // Waits at least `length`. It may yield to other tasks for a long wait, and
  // should spin for one under a millisecond: a step times the pauses between a
  // chip's bytes by it, with the port locked. Otherwise only the calls
  // documented as waiting use it. A device never asks for more than 32 bits
  // hold.
  virtual void Sleep(Micros length) = 0;

 protected:
  // Not virtual, here and in every interface: a virtual destructor would link
  // the heap into firmware.
  ~Clock() = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
