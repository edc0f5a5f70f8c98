// Stands in for the C library's clocks, and for its sleeps.

#include <sys/time.h>

#include <chrono>
#include <ctime>

#include "program_time.h"
#include "replace.h"

namespace {

namespace spidev = osdkit::spidev;
using spidev::IsTimeCounted;
using spidev::LengthOf;
using spidev::Moment;
using spidev::ToTimespec;
using spidev::Wait;
using std::chrono::microseconds;

// What is left of a sleep that a signal ends is slept by the next call.
template <typename Call>
auto Sleep(Moment length, Call call) {
  if (!IsTimeCounted()) return call();
  const Wait wait;
  const auto result = call();
  wait.CountAtMost(length);
  return result;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,bugprone-reserved-identifier)
OSDKIT_REPLACE(int, clock_gettime, clockid_t clock, timespec* time) {
  if (!IsTimeCounted(clock)) return Next_clock_gettime()(clock, time);
  *time = ToTimespec(spidev::ReadProgramClock(clock));
  return 0;
}

OSDKIT_REPLACE(int, gettimeofday, timeval* time, void* zone) {
  const int result = Next_gettimeofday()(time, zone);
  if (!IsTimeCounted() || time == nullptr) return result;
  const timespec now = ToTimespec(spidev::ReadProgramClock(CLOCK_REALTIME));
  TIMESPEC_TO_TIMEVAL(time, &now);
  return result;
}

OSDKIT_REPLACE(int, timespec_get, timespec* time, int base) {
  if (base != TIME_UTC) return Next_timespec_get()(time, base);
  return Replace_clock_gettime(CLOCK_REALTIME, time) == 0 ? base : 0;
}

OSDKIT_REPLACE(time_t, time, time_t* copy) {
  if (!IsTimeCounted()) return Next_time()(copy);
  const timespec now = ToTimespec(spidev::ReadProgramClock(CLOCK_REALTIME));
  if (copy != nullptr) *copy = now.tv_sec;
  return now.tv_sec;
}

OSDKIT_REPLACE(clock_t, clock, void) {
  static_assert(CLOCKS_PER_SEC == std::micro::den);
  if (!IsTimeCounted()) return Next_clock()();
  return spidev::ReadProgramClock(CLOCK_PROCESS_CPUTIME_ID) / microseconds(1);
}

OSDKIT_REPLACE(int, clock_nanosleep, clockid_t clock, int flags,
               const timespec* time, timespec* left) {
  const auto sleep = [=](const timespec* real) {
    return Next_clock_nanosleep()(clock, flags, real, left);
  };
  if ((flags & TIMER_ABSTIME) == 0) {
    return Sleep(LengthOf(time), [=] { return sleep(time); });
  }
  const spidev::Deadline deadline(clock, time);
  return Sleep(deadline.length(), [&] { return sleep(deadline.real()); });
}

OSDKIT_REPLACE(int, nanosleep, const timespec* length, timespec* left) {
  return Sleep(LengthOf(length),
               [=] { return Next_nanosleep()(length, left); });
}

OSDKIT_REPLACE(int, thrd_sleep, const timespec* length, timespec* left) {
  return Sleep(LengthOf(length),
               [=] { return Next_thrd_sleep()(length, left); });
}

OSDKIT_REPLACE(int, usleep, unsigned length) {
  return Sleep(microseconds(length), [=] { return Next_usleep()(length); });
}

OSDKIT_REPLACE(unsigned, sleep, unsigned length) {
  return Sleep(std::chrono::seconds(length),
               [=] { return Next_sleep()(length); });
}

// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)

int osdkit::spidev::ReadRealClock(clockid_t clock, timespec* time) {
  return Next_clock_gettime()(clock, time);
}

void osdkit::spidev::SleepUnseenUntil(Moment real) {
  const timespec until = ToTimespec(real);
  Next_clock_nanosleep()(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr);
}
