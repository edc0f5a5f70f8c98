#pragma once

#include <cmath>
#include <cstdint>

#include "osdkit/clock.h"

namespace osdkit::cli {

// Gives each frame its share of time. A frame that overruns delays the rest.
class FramePacer {
 public:
  FramePacer(Clock& clock, double fps)
      : clock_(clock), fps_(fps), frame_start_(clock.Now()) {}

  void AwaitNextFrame() {
    const Instant due =
        frame_start_ + Micros(StartOf(frame_ + 1) - StartOf(frame_));
    ++frame_;
    const Micros left = due - clock_.Now();
    frame_start_ = left > Micros::zero() ? due : clock_.Now();
    if (left > Micros::zero()) clock_.Sleep(left);
  }

 private:
  // In microseconds. Rounding each start, not each length, avoids drift.
  std::int64_t StartOf(std::int64_t frame) const {
    return std::llround(static_cast<double>(frame) * 1e6 / fps_);
  }

  Clock& clock_;
  double fps_;
  Instant frame_start_;
  std::int64_t frame_ = 0;
};

}  // namespace osdkit::cli
