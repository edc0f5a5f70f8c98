#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/clock.h"
#include "osdkit/units.h"

namespace osdkit {
namespace internal {

// Waits on a counter of microseconds that `now` reads.
template <typename Now>
void Spin(const Now& now, std::uint32_t micros) {
  // The first tick may come at once, so one more must pass.
  for (const std::uint32_t start = now(); now() - start <= micros;) {
  }
}

}  // namespace internal

// A Clock made from a board's own two functions, or lambdas that capture
// nothing: `FunctionClock osd_clock(time_us_32, busy_wait_us_32);`
class FunctionClock final : public Clock {
 public:
  // Reads a counter of single microseconds that wraps at 2^32.
  using NowFunction = std::uint32_t (*)();
  // Waits at least so many microseconds.
  using SleepFunction = void (*)(std::uint32_t);

  // Without `sleep`, the clock waits by spinning on `now`.
  constexpr explicit FunctionClock(NowFunction now,
                                   SleepFunction sleep = nullptr)
      : now_(now), sleep_(sleep) {}

  Instant Now() override { return {now_()}; }

  void Sleep(Micros length) override {
    internal::SleepInParts(length, [this](std::uint32_t micros) {
      sleep_ != nullptr ? sleep_(micros) : internal::Spin(now_, micros);
    });
  }

 private:
  NowFunction now_;
  SleepFunction sleep_;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
