// Timers that stay right when the clock wraps, and after a pause of any length.

#pragma once

#include <cstdint>

#include "osdkit/clock.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// A wait that runs once.
class Timer {
 public:
  void Start(Instant now, Micros32 length) {
    start_ = now;
    length_ = length;
  }
  void Stop() { length_ = {}; }
  bool started() const { return length_ != Micros32::zero(); }
  Micros32 length() const { return length_; }

  // Zero once it is over.
  Micros32 Left(Instant now) const {
    const std::uint32_t passed = now.micros - start_.micros;
    return passed < static_cast<std::uint32_t>(length_.count())
               ? length_ - Micros32(passed)
               : Micros32::zero();
  }

 private:
  Instant start_;
  Micros32 length_{};
};

// Work that recurs. It may run an eighth of a period early, so that a frame
// loop with the same period and some jitter does it in every frame, while the
// average rate never exceeds the period's.
class Pacer {
 public:
  void Start(Instant first_due) { due_ = first_due; }

  // How many periods are due, up to `most`, which counts as doing them. Lowers
  // `wait` to the time until the next. A period of zero is never due.
  int Take(Instant now, Micros32 period, int most, Micros32& wait);

 private:
  Instant due_;
};

}  // namespace osdkit::internal
