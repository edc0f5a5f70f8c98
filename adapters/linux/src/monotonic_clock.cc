#include "osdkit/monotonic_clock.h"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <ctime>

#include "monotonic_time.h"

namespace osdkit {
namespace {

using std::chrono::nanoseconds;
using std::chrono::seconds;

constexpr Micros kSpinTime{100};
// More readings than any processor makes in kSpinTime. A clock that needs more
// is too coarse to spin on.
constexpr int kMostSpins = 20'000;

nanoseconds ReadClock() {
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return seconds(now.tv_sec) + nanoseconds(now.tv_nsec);
}

void SleepUntil(nanoseconds deadline) {
  timespec until = {};
  until.tv_sec = static_cast<decltype(until.tv_sec)>(deadline / seconds(1));
  until.tv_nsec =
      static_cast<decltype(until.tv_nsec)>((deadline % seconds(1)).count());
  while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr) ==
         EINTR) {
  }
}

}  // namespace

Instant MonotonicClock::Now() { return internal::ToInstant(ReadClock()); }

void MonotonicClock::Sleep(Micros length) {
  const nanoseconds deadline =
      ReadClock() + std::clamp(length, Micros::zero(), kUnlimited);
  if (length > kSpinTime) SleepUntil(deadline - kSpinTime);
  for (int spins = 0; spins < kMostSpins; ++spins) {
    if (ReadClock() >= deadline) return;
  }
  SleepUntil(deadline);
}

}  // namespace osdkit
