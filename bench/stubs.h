// A bus and a clock that are real while a device starts, and afterwards cost
// next to nothing, so that what is counted is the driver's own work.

#pragma once

#include <chrono>
#include <cstddef>

#include "osdkit/bus.h"
#include "osdkit/clock.h"

namespace osdkit::bench {

inline constexpr std::chrono::milliseconds kFramePeriod(20);

// kDefaultTransmitBytes, as it is in a cross build.
inline constexpr std::size_t kMcuTransmitBytes = 160;

class StubbableBus final : public Bus {
 public:
  explicit StubbableBus(Bus& real) : real_(&real), profile_(real.profile()) {}

  void Stub() { real_ = nullptr; }

  BusProfile profile() const override { return profile_; }
  Status Start(const Batch& batch) override {
    return real_ == nullptr ? Status() : real_->Start(batch);
  }

 private:
  Bus* real_;
  BusProfile profile_;
};

class StubbableClock final : public Clock {
 public:
  explicit StubbableClock(Clock& real) : real_(&real) {}

  void Stub() {
    now_ = real_->Now();
    real_ = nullptr;
  }

  Instant Now() override { return real_ == nullptr ? now_ : real_->Now(); }
  void Sleep(Micros length) override {
    if (real_ != nullptr) real_->Sleep(length);
    now_ = now_ + length;
  }

 private:
  Clock* real_;
  Instant now_;
};

}  // namespace osdkit::bench
