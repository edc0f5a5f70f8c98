// Counts a device's own instructions by SysTick, which follows them under
// QEMU's -icount.

#pragma once

#include <cstdint>

#include "osdkit/bus.h"
#include "osdkit/clock.h"

namespace osdkit::bench {

class Stopwatch {
 public:
  // Leaves its own lifetime out of the count.
  class Stop {
   public:
    explicit Stop(Stopwatch& watch) : ticks_(watch.stopped_) {
      ticks_ += Timer().cvr;
    }
    ~Stop() { ticks_ -= Timer().cvr; }

   private:
    std::uint32_t& ticks_;
  };

  Stopwatch() {
    Timer().rvr = kLargestCount;
    Timer().csr = kCsrEnable | kCsrClkSource;
  }

  template <typename Work>
  [[gnu::always_inline]] std::uint32_t TicksOf(Work work) {
    stopped_ = 0;
    const std::uint32_t start = Timer().cvr;
    work();
    const std::uint32_t end = Timer().cvr;
    return (start - end - stopped_) & kLargestCount;
  }

 private:
  // The names are those of the Armv6-M Architecture Reference Manual.
  struct SysTick {
    std::uint32_t csr;
    std::uint32_t rvr;
    std::uint32_t cvr;
  };
  static constexpr std::uintptr_t kSysTickAddress = 0xE000'E010;
  static constexpr std::uint32_t kCsrEnable = 1U << 0;
  static constexpr std::uint32_t kCsrClkSource = 1U << 2;
  static constexpr std::uint32_t kLargestCount = (1U << 24) - 1;

  static volatile SysTick& Timer() {
    return *reinterpret_cast<volatile SysTick*>(kSysTickAddress);
  }

  std::uint32_t stopped_ = 0;
};

// The board's bus and clock, which stop the watch while they are at work.
class Untimed final : public Bus, public Clock, public Stopwatch {
 public:
  Untimed(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  BusProfile profile() const override { return bus_.profile(); }
  Status Start(const Batch& batch) override {
    const Stop stop(*this);
    return bus_.Start(batch);
  }

  Instant Now() override {
    const Stop stop(*this);
    return clock_.Now();
  }
  void Sleep(Micros length) override {
    const Stop stop(*this);
    clock_.Sleep(length);
  }

 private:
  Bus& bus_;
  Clock& clock_;
};

}  // namespace osdkit::bench
