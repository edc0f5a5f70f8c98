#pragma once

#include <algorithm>
#include <vector>

#include "osdkit/clock.h"
#include "osdkit/sim/time.h"

namespace osdkit::sim {

class SimBus;

// Simulated time, which passes only in Sleep(), in Advance() and while a bus
// blocks. The buses made with it, and their chips, follow it.
class SimClock final : public Clock {
 public:
  // Now() starts at `start`: pass `Instant{0xFFFF'0000}` to meet the wrap soon.
  explicit SimClock(Instant start = {}) : start_(start) {}
  SimClock(const SimClock&) = delete;
  SimClock& operator=(const SimClock&) = delete;

  Instant Now() override { return InstantAt(time_); }
  void Sleep(Micros length) override {
    Advance(std::clamp(length, Micros::zero(), kUnlimited));
  }

  // The time since construction, which the models go by.
  Time time() const { return time_; }
  // What Now() reads at `time`.
  Instant InstantAt(Time time) const;

  // Neither goes backwards.
  void Advance(Time length) { AdvanceTo(time_ + length); }
  void AdvanceTo(Time time);

 private:
  friend class SimBus;

  Instant start_;
  Time time_ = {};
  std::vector<SimBus*> buses_;
};

}  // namespace osdkit::sim
