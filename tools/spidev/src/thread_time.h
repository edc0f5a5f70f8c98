// One thread's time, as the program and the chip see it.
//
// Only waits that the program makes move the chip's time on, so that a verdict
// does not depend on the machine. The program's clocks must then agree, or a
// wait that spins on one would end early when the machine is busy. So they keep
// to the chip's time while that matters, and are the real ones otherwise.

#pragma once

#include <algorithm>
#include <chrono>

#include "protocol.h"

namespace osdkit::spidev {

// Each `real` is the true time, and never decreases.
class ThreadTime {
 public:
  // What the thread's clock shows, without counting as a look at it.
  Moment Shown(Moment real) {
    if (shown_ == Moment()) shown_ = last_real_ = real;
    return shown_;
  }

  // The thread looks at its clock. The result may be just ahead of `real`.
  Moment Read(Moment real) {
    const Moment lag = real - Shown(real);
    const Moment pause = real - last_real_;
    last_real_ = real;
    const bool is_polling =
        real - last_call_real_ < kLongPause && lag < kMostLag;
    if (bus_time_ >= busy_until_ && !is_polling) {
      // This may cut short a wait that began at an earlier look.
      if (has_looked_) bus_time_ = std::max(bus_time_, settled_);
      shown_ = std::max(real, shown_);
    } else {
      Advance(std::clamp(pause, kReading, longest_step_));
      // It may wait in a way that is not seen, and must get to its end.
      if (pause >= kLongPause) longest_step_ *= 2;
    }
    has_looked_ = true;
    return shown_;
  }

  // How long it means to wait. A deadline counts from the last look, unless
  // that is so old that the deadline must be another thread's.
  Moment Until(Moment deadline, Moment real) {
    if (real - last_real_ >= kMostLag) Read(real);
    return std::max(deadline - Shown(real), Moment());
  }

  void Waited(Moment length, Moment real) {
    Shown(real - length);
    Advance(length);
    last_real_ = real;
  }

  // The earliest that its next call reaches the chip, in the chip's time. Zero
  // before its first.
  Moment next_call() const { return has_called_ ? bus_time_ : Moment(); }

  void Called(const Reply& reply, Moment real) {
    const Moment passed = has_called_ ? reply.done - bus_time_ : reply.length;
    shown_ = std::max(Shown(real), std::min(shown_ + passed, real));
    bus_time_ = reply.done;
    busy_until_ = reply.busy_until;
    settled_ = reply.done + kShortBusyTime;
    last_real_ = last_call_real_ = real;
    longest_step_ = kReading;
    has_called_ = true;
    has_looked_ = false;
  }

 private:
  // What a look at the clock takes on a small board. Any less would be lost in
  // a double of seconds since 1970.
  static constexpr Moment kReading{250};
  static constexpr Moment kLongPause = std::chrono::milliseconds(1);
  // A loop of calls is slower here than on a bus. Its clock is let fall behind
  // by so much, or its timeouts would end too soon.
  static constexpr Moment kMostLag = std::chrono::seconds(1);

  void Advance(Moment length) {
    shown_ += length;
    bus_time_ += length;
  }

  Moment shown_ = {};
  Moment last_real_ = {};
  Moment last_call_real_ = {};
  Moment longest_step_ = kReading;
  // In the chip's time.
  Moment bus_time_ = {};
  Moment busy_until_ = {};
  Moment settled_ = {};
  bool has_called_ = false;
  // At the clock, since the last call.
  bool has_looked_ = false;
};

}  // namespace osdkit::spidev
