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
// From what its clock shows now. Not negative.
Moment TimeUntil(clockid_t clock, Moment deadline);

// A call that may last as long as the program asks.
class Wait {
 public:
  Wait();

  // It has.
  void Count(Moment length) const;
  // A signal has cut it short.
  void CountAtMost(Moment length) const;
  // It was the machine that made the thread wait.
  static void Discount();

 private:
  Moment begin_;
};

// Around a call on the device. The second returns when the bus is done.
void BeginDeviceCall(Request& request);
void EndDeviceCall(const Request& request, const Reply& reply);

// A timerfd that this thread has set, and a read of it that has ended.
void NoteTimerSet(int file, Moment length, Moment interval);
bool IsTimer(int file);
void NoteTimerRead(const Wait& wait);

}  // namespace osdkit::spidev
