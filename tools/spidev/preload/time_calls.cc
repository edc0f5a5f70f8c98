// Stands in for the C library's clocks, and for its calls that wait for a time.

#include <sys/select.h>
#include <sys/time.h>
#include <sys/timerfd.h>

#include <cerrno>
#include <chrono>
#include <ctime>

#include "program_time.h"
#include "replace.h"

namespace {

namespace spidev = osdkit::spidev;
using spidev::IsTimeCounted;
using spidev::Moment;
using spidev::ToMoment;
using spidev::ToTimespec;
using spidev::Wait;
using std::chrono::microseconds;
using std::chrono::milliseconds;

// For one that never ends, zero.
Moment LengthOf(const timespec* timeout) {
  return timeout != nullptr ? ToMoment(*timeout) : Moment();
}

// Counts `length` if `call` returns `on_timeout`. One that ends sooner was
// ended by something else, which need not take any time.
template <typename Call>
int WaitFor(Moment length, int on_timeout, Call call) {
  if (!IsTimeCounted() || length <= Moment()) return call();
  const Wait wait;
  const int result = call();
  const bool is_out = on_timeout != -1 || errno == ETIMEDOUT || errno == EAGAIN;
  if (result == on_timeout && is_out) wait.Count(length);
  return result;
}

// The same for a call that takes a deadline, which the kernel needs in the real
// clock's time.
template <typename Call>
int WaitUntil(clockid_t clock, const timespec* deadline, int on_timeout,
              Call call) {
  if (!IsTimeCounted(clock) || deadline == nullptr) return call(deadline);
  const Moment length = spidev::TimeUntil(clock, ToMoment(*deadline));
  const timespec real = ToTimespec(spidev::RealTime(clock) + length);
  return WaitFor(length, on_timeout, [&] { return call(&real); });
}

// What is left of a sleep that a signal ends is slept by the next call.
template <typename Call>
auto Sleep(Moment length, Call call) {
  if (!IsTimeCounted()) return call();
  const Wait wait;
  const auto result = call();
  wait.CountAtMost(length);
  return result;
}

// Python has condition variables only for its interpreter's lock, on which a
// thread waits for as long as the machine makes it.
template <typename Call>
int OnCondition(clockid_t clock, const timespec* deadline, Call call) {
  static const bool is_python =
      dlsym(RTLD_DEFAULT, "Py_IsInitialized") != nullptr;
  if (!is_python || !IsTimeCounted()) {
    return WaitUntil(clock, deadline, ETIMEDOUT, call);
  }
  const Wait notes_earlier_blocking;
  const int result = WaitUntil(clock, deadline, /*on_timeout=*/EDOM, call);
  Wait::Discount();
  return result;
}

// Where a call does not say. The two are decades apart.
clockid_t ClockOf(const timespec* deadline) {
  return LengthOf(deadline) > spidev::RealTime(CLOCK_REALTIME) / 2
             ? CLOCK_REALTIME
             : CLOCK_MONOTONIC;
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
  if ((flags & TIMER_ABSTIME) != 0) return WaitUntil(clock, time, 0, sleep);
  return Sleep(LengthOf(time), [=] { return sleep(time); });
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

OSDKIT_REPLACE(int, select, int count, void* in, void* out, void* odd,
               timeval* timeout) {
  timespec length = {};
  if (timeout != nullptr) TIMEVAL_TO_TIMESPEC(timeout, &length);
  return WaitFor(ToMoment(length), 0,
                 [=] { return Next_select()(count, in, out, odd, timeout); });
}

OSDKIT_REPLACE(int, pselect, int count, void* in, void* out, void* odd,
               const timespec* timeout, const void* mask) {
  return WaitFor(LengthOf(timeout), 0, [=] {
    return Next_pselect()(count, in, out, odd, timeout, mask);
  });
}

OSDKIT_REPLACE(int, poll, void* files, unsigned long count, int timeout) {
  return WaitFor(milliseconds(timeout), 0,
                 [=] { return Next_poll()(files, count, timeout); });
}

OSDKIT_REPLACE(int, __poll_chk, void* files, unsigned long count, int timeout,
               size_t room) {
  return WaitFor(milliseconds(timeout), 0, [=] {
    return Next___poll_chk()(files, count, timeout, room);
  });
}

OSDKIT_REPLACE(int, ppoll, void* files, unsigned long count,
               const timespec* timeout, const void* mask) {
  return WaitFor(LengthOf(timeout), 0,
                 [=] { return Next_ppoll()(files, count, timeout, mask); });
}

OSDKIT_REPLACE(int, epoll_wait, int file, void* events, int room, int timeout) {
  return WaitFor(milliseconds(timeout), 0, [=] {
    return Next_epoll_wait()(file, events, room, timeout);
  });
}

OSDKIT_REPLACE(int, epoll_pwait, int file, void* events, int room, int timeout,
               const void* mask) {
  return WaitFor(milliseconds(timeout), 0, [=] {
    return Next_epoll_pwait()(file, events, room, timeout, mask);
  });
}

OSDKIT_REPLACE(int, sigtimedwait, const void* signals, void* cause,
               const timespec* timeout) {
  return WaitFor(LengthOf(timeout), -1,
                 [=] { return Next_sigtimedwait()(signals, cause, timeout); });
}

OSDKIT_REPLACE(int, sem_timedwait, void* semaphore, const timespec* deadline) {
  return WaitUntil(CLOCK_REALTIME, deadline, -1, [=](const timespec* real) {
    return Next_sem_timedwait()(semaphore, real);
  });
}

OSDKIT_REPLACE(int, sem_clockwait, void* semaphore, clockid_t clock,
               const timespec* deadline) {
  return WaitUntil(clock, deadline, -1, [=](const timespec* real) {
    return Next_sem_clockwait()(semaphore, clock, real);
  });
}

OSDKIT_REPLACE(int, pthread_cond_wait, void* condition, void* mutex) {
  return OnCondition(CLOCK_MONOTONIC, nullptr, [=](const timespec*) {
    return Next_pthread_cond_wait()(condition, mutex);
  });
}

OSDKIT_REPLACE(int, pthread_cond_timedwait, void* condition, void* mutex,
               const timespec* deadline) {
  return OnCondition(ClockOf(deadline), deadline, [=](const timespec* real) {
    return Next_pthread_cond_timedwait()(condition, mutex, real);
  });
}

OSDKIT_REPLACE(int, pthread_cond_clockwait, void* condition, void* mutex,
               clockid_t clock, const timespec* deadline) {
  return WaitUntil(clock, deadline, ETIMEDOUT, [=](const timespec* real) {
    return Next_pthread_cond_clockwait()(condition, mutex, clock, real);
  });
}

OSDKIT_REPLACE(int, timerfd_settime, int file, int flags,
               const itimerspec* setting, itimerspec* old_setting) {
  if (!IsTimeCounted() || setting == nullptr ||
      ToMoment(setting->it_value) == Moment()) {
    return Next_timerfd_settime()(file, flags, setting, old_setting);
  }
  itimerspec real = *setting;
  Moment length = ToMoment(setting->it_value);
  if ((flags & TFD_TIMER_ABSTIME) != 0) {
    const clockid_t clock = ClockOf(&setting->it_value);
    length = spidev::TimeUntil(clock, length);
    real.it_value = ToTimespec(spidev::RealTime(clock) + length);
  }
  spidev::NoteTimerSet(file, length, ToMoment(setting->it_interval));
  return Next_timerfd_settime()(file, flags, &real, old_setting);
}
// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)

int osdkit::spidev::ReadRealClock(clockid_t clock, timespec* time) {
  return Next_clock_gettime()(clock, time);
}

void osdkit::spidev::SleepUnseenUntil(Moment real) {
  const timespec until = ToTimespec(real);
  Next_clock_nanosleep()(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr);
}
