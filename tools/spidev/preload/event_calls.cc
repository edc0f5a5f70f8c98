// Stands in for the C library's waits for a file or a signal, and for the
// timers that may end them.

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
using spidev::kNoFile;
using spidev::LengthOf;
using spidev::Moment;
using spidev::ToMoment;
using std::chrono::microseconds;
using std::chrono::milliseconds;

// A call that ends before its timeout need not have taken any time.
template <typename Call>
int WaitForEvent(Moment timeout, Call call, int result_of_timeout = 0) {
  if (!IsTimeCounted()) return call();
  const spidev::Wait wait;
  const int result = call();
  const bool is_out =
      result == result_of_timeout && (result == 0 || errno == EAGAIN);
  if (is_out && timeout > Moment()) {
    wait.Count(timeout);
  } else {
    wait.CountTimer();
  }
  return result;
}

template <typename Call>
int SetTimer(int file, int flags, const itimerspec* setting, Call call) {
  static_assert(TFD_TIMER_ABSTIME == TIMER_ABSTIME);
  if (!IsTimeCounted() || setting == nullptr) return call(setting);
  itimerspec real = *setting;
  Moment length = ToMoment(setting->it_value);
  if ((flags & TIMER_ABSTIME) != 0 && length != Moment()) {
    const spidev::Deadline deadline(&setting->it_value);
    length = deadline.length();
    real.it_value = *deadline.real();
  }
  spidev::NoteTimerSet(file, length, ToMoment(setting->it_interval));
  return call(&real);
}

Moment ToLength(const timeval& time) {
  return ToMoment({time.tv_sec, 0}) + microseconds(time.tv_usec);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,bugprone-reserved-identifier)
OSDKIT_REPLACE(int, select, int count, void* in, void* out, void* odd,
               timeval* timeout) {
  return WaitForEvent(timeout != nullptr ? ToLength(*timeout) : Moment(), [=] {
    return Next_select()(count, in, out, odd, timeout);
  });
}

OSDKIT_REPLACE(int, pselect, int count, void* in, void* out, void* odd,
               const timespec* timeout, const void* mask) {
  return WaitForEvent(LengthOf(timeout), [=] {
    return Next_pselect()(count, in, out, odd, timeout, mask);
  });
}

OSDKIT_REPLACE(int, poll, void* files, unsigned long count, int timeout) {
  return WaitForEvent(milliseconds(timeout),
                      [=] { return Next_poll()(files, count, timeout); });
}

OSDKIT_REPLACE(int, __poll_chk, void* files, unsigned long count, int timeout,
               size_t room) {
  return WaitForEvent(milliseconds(timeout), [=] {
    return Next___poll_chk()(files, count, timeout, room);
  });
}

OSDKIT_REPLACE(int, ppoll, void* files, unsigned long count,
               const timespec* timeout, const void* mask) {
  return WaitForEvent(LengthOf(timeout), [=] {
    return Next_ppoll()(files, count, timeout, mask);
  });
}

OSDKIT_REPLACE(int, epoll_wait, int file, void* events, int room, int timeout) {
  return WaitForEvent(milliseconds(timeout), [=] {
    return Next_epoll_wait()(file, events, room, timeout);
  });
}

OSDKIT_REPLACE(int, epoll_pwait, int file, void* events, int room, int timeout,
               const void* mask) {
  return WaitForEvent(milliseconds(timeout), [=] {
    return Next_epoll_pwait()(file, events, room, timeout, mask);
  });
}

OSDKIT_REPLACE(int, sigtimedwait, const void* signals, void* cause,
               const timespec* timeout) {
  return WaitForEvent(
      LengthOf(timeout),
      [=] { return Next_sigtimedwait()(signals, cause, timeout); }, -1);
}

OSDKIT_REPLACE(int, sigwait, const void* signals, int* signal) {
  return WaitForEvent({}, [=] { return Next_sigwait()(signals, signal); });
}

OSDKIT_REPLACE(int, sigsuspend, const void* mask) {
  return WaitForEvent({}, [=] { return Next_sigsuspend()(mask); });
}

OSDKIT_REPLACE(int, pause, void) { return WaitForEvent({}, Next_pause()); }

OSDKIT_REPLACE(int, timerfd_settime, int file, int flags,
               const itimerspec* setting, itimerspec* old_setting) {
  return SetTimer(file, flags, setting, [=](const itimerspec* real) {
    return Next_timerfd_settime()(file, flags, real, old_setting);
  });
}

OSDKIT_REPLACE(int, timer_settime, timer_t timer, int flags,
               const itimerspec* setting, itimerspec* old_setting) {
  return SetTimer(kNoFile, flags, setting, [=](const itimerspec* real) {
    return Next_timer_settime()(timer, flags, real, old_setting);
  });
}

OSDKIT_REPLACE(int, setitimer, int which, const itimerval* setting,
               itimerval* old_setting) {
  if (IsTimeCounted() && which == ITIMER_REAL && setting != nullptr) {
    spidev::NoteTimerSet(kNoFile, ToLength(setting->it_value),
                         ToLength(setting->it_interval));
  }
  return Next_setitimer()(which, setting, old_setting);
}

OSDKIT_REPLACE(unsigned, ualarm, unsigned length, unsigned interval) {
  spidev::NoteTimerSet(kNoFile, microseconds(length), microseconds(interval));
  return Next_ualarm()(length, interval);
}

OSDKIT_REPLACE(unsigned, alarm, unsigned length) {
  spidev::NoteTimerSet(kNoFile, std::chrono::seconds(length), {});
  return Next_alarm()(length);
}
// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)
