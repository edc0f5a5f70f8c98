// Stands in for the C library's waits for another thread, or for a child.

#include <linux/futex.h>
#include <sys/syscall.h>

#include <array>
#include <cerrno>
#include <cstdarg>
#include <ctime>

#include "program_time.h"
#include "replace.h"

namespace {

namespace spidev = osdkit::spidev;
using spidev::Deadline;
using spidev::IsTimeCounted;
using spidev::Moment;
using spidev::Wait;

// Of these calls, some return the error and some set errno.
template <typename Call>
auto WaitForLock(Moment timeout, Call call) {
  if (!IsTimeCounted()) return call();
  const Wait wait;
  const auto result = call();
  const bool is_out =
      result == ETIMEDOUT || (result == -1 && errno == ETIMEDOUT);
  if (is_out) {
    wait.Count(timeout);
  } else {
    Wait::NoteLock();
  }
  return result;
}

// Python has condition variables only for its interpreter's lock, on which a
// thread waits for as long as the machine makes it.
template <typename Call>
int WaitForCondition(Moment timeout, Call call) {
  static const bool is_python =
      dlsym(RTLD_DEFAULT, "Py_IsInitialized") != nullptr;
  if (!is_python || !IsTimeCounted()) return WaitForLock(timeout, call);
  const Wait notes_earlier_blocking;
  const int result = call();
  Wait::Discount();
  return result;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,bugprone-reserved-identifier)
OSDKIT_REPLACE(int, sem_wait, void* semaphore) {
  return WaitForLock({}, [=] { return Next_sem_wait()(semaphore); });
}

OSDKIT_REPLACE(int, sem_timedwait, void* semaphore, const timespec* time) {
  const Deadline end(CLOCK_REALTIME, time);
  return WaitForLock(end.length(), [&] {
    return Next_sem_timedwait()(semaphore, end.real());
  });
}

OSDKIT_REPLACE(int, sem_clockwait, void* semaphore, clockid_t clock,
               const timespec* time) {
  const Deadline end(clock, time);
  return WaitForLock(end.length(), [&] {
    return Next_sem_clockwait()(semaphore, clock, end.real());
  });
}

OSDKIT_REPLACE(int, pthread_join, unsigned long thread, void** result) {
  Wait::NoteEnd(spidev::Blocked::kOnAnyone);
  return Next_pthread_join()(thread, result);
}

OSDKIT_REPLACE(pid_t, wait4, pid_t child, int* status, int options,
               void* usage) {
  const pid_t ended = Next_wait4()(child, status, options, usage);
  if (ended > 0) Wait::NoteEnd(spidev::Blocked::kOutside);
  return ended;
}

OSDKIT_REPLACE(pid_t, waitpid, pid_t child, int* status, int options) {
  return Replace_wait4(child, status, options, nullptr);
}

OSDKIT_REPLACE(pid_t, wait, int* status) {
  return Replace_waitpid(-1, status, 0);
}

OSDKIT_REPLACE(int, pthread_cond_wait, void* condition, void* mutex) {
  return WaitForCondition(
      {}, [=] { return Next_pthread_cond_wait()(condition, mutex); });
}

OSDKIT_REPLACE(int, pthread_cond_timedwait, void* condition, void* mutex,
               const timespec* time) {
  const Deadline end(time);
  return WaitForCondition(end.length(), [&] {
    return Next_pthread_cond_timedwait()(condition, mutex, end.real());
  });
}

OSDKIT_REPLACE(int, pthread_cond_clockwait, void* condition, void* mutex,
               clockid_t clock, const timespec* time) {
  const Deadline end(clock, time);
  return WaitForCondition(end.length(), [&] {
    return Next_pthread_cond_clockwait()(condition, mutex, clock, end.real());
  });
}

// The libraries of C++ and Rust wait on a futex by this.
OSDKIT_REPLACE(long, syscall, long number, ...) {
  std::array<long, 6> words = {};
  va_list rest;
  va_start(rest, number);
  for (long& word : words) word = va_arg(rest, long);
  va_end(rest);
  const auto call_with = [&](const timespec* time) {
    return Next_syscall()(number, words[0], words[1], words[2], time, words[4],
                          words[5]);
  };
  const auto* const time = reinterpret_cast<const timespec*>(words[3]);
  const int operation = static_cast<int>(words[1]) & FUTEX_CMD_MASK;
  if (number == SYS_futex && operation == FUTEX_WAIT) {
    return WaitForLock(spidev::LengthOf(time), [&] { return call_with(time); });
  }
  if (number != SYS_futex || operation != FUTEX_WAIT_BITSET)
    return call_with(time);
  const Deadline end(time);
  return WaitForLock(end.length(), [&] { return call_with(end.real()); });
}
// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)
