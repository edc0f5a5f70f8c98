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
constexpr Micros Since(Instant start, Instant now) {
  return (now - start).count() >= 0 ? now - start : Micros::max();
}

}  // namespace internal

// The board's time source. Several devices may share one.
class Clock {
 public:
  // Never waits. The counter must advance in steps of one microsecond: a
  // coarser one would cut the chips' busy times short.
  virtual Instant Now() = 0;

  // Waits at least `length`, by spinning or by yielding to other tasks. Only
  // the calls documented as waiting use it.
  virtual void Sleep(Micros length) = 0;
  // Any length, in as many calls of the above as it takes. A derived class
  // hides it, unless it says `using Clock::Sleep;`.
  void Sleep(internal::DurationFor<Micros> auto length) {
    internal::WaitInParts<Micros>(length, [this](Micros part) { Sleep(part); });
  }

 protected:
  // Not virtual, here and in every interface: a virtual destructor would link
  // the heap into firmware.
  ~Clock() = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
