#pragma once

#include "osdkit/clock.h"
#include "osdkit/units.h"

namespace osdkit {

// Linux's CLOCK_MONOTONIC. Thread-safe.
class MonotonicClock final : public Clock {
 public:
  Instant Now() override;

  // Spins for the last 100 us, since the kernel wakes a sleeper about 50 us
  // late, which is longer than most of a chip's busy times. A signal does not
  // cut the wait short.
  void Sleep(Micros length) override;
};

}  // namespace osdkit
