// The calling thread's ThreadTime, on the system's clocks. All of these leave
// errno alone.

#pragma once

#include <ctime>

#include "protocol.h"

namespace osdkit::spidev {

// The system's own clocks and sleep.
int ReadRealClock(clockid_t clock, timespec* time);
void SleepUnseenUntil(Moment real);
Moment RealTime(clockid_t clock = CLOCK_MONOTONIC);

// False on a real chip, and for a clock that is left as it is.
bool IsTimeCounted(clockid_t clock = CLOCK_MONOTONIC);

// The program looks at a clock.
Moment ReadProgramClock(clockid_t clock);

// For one that never ends, zero.
inline Moment LengthOf(const timespec* timeout) {
  return timeout != nullptr ? ToMoment(*timeout) : Moment();
}

// One that the program gives by its own clock, and the kernel needs by the real
// one. `time` is null for never.
class Deadline {
 public:
  Deadline(clockid_t clock, const timespec* time);
  // Where a call does not name the clock.
  explicit Deadline(const timespec* time);

  Moment length() const { return length_; }
  const timespec* real() const { return is_moved_ ? &moved_ : given_; }

 private:
  const timespec* given_;
  bool is_moved_;
  Moment length_ = {};
  timespec moved_ = {};
};

// A call that may last as long as the program asks.
class Wait {
 public:
  Wait();

  // It has.
  void Count(Moment length) const;
  // A signal has cut it short.
  void CountAtMost(Moment length) const;
  // Something else has, which may be the thread's timer.
  void CountTimer() const;
  // Another thread has, by a lock or the like.
  static void NoteLock();
  // It has seen a child or a thread end, which may have come before it asked.
  static void NoteEnd(Blocked on);
  // It was the machine that made the thread wait.
  static void Discount();

 private:
  Moment begin_;
};

// Around a call on the device. The second returns when the bus is done.
void BeginDeviceCall(Request& request);
void EndDeviceCall(const Request& request, const Reply& reply);

// `file` is a timerfd, or this for a timer that signals.
inline constexpr int kNoFile = -1;
void NoteTimerSet(int file, Moment length, Moment interval);
bool IsTimer(int file);

}  // namespace osdkit::spidev
