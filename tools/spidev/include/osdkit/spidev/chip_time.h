#pragma once

#include <sys/types.h>

#include <chrono>
#include <deque>

#include "osdkit/captures/chip_check.h"

namespace osdkit::spidev {

struct Reply;
struct Request;

// Moves a model's time on by the waits that a program makes, and by nothing
// that depends on the machine. Real times only say what came before what.
class ChipTime {
 public:
  using Time = std::chrono::nanoseconds;

  explicit ChipTime(captures::ChipCheck& chip) : chip_(chip) {}

  // `request` reports a wait.
  void NoteWait(const Request& request, Time real_end);
  void BeginCall(const Request& request);
  // Fills in the reply's times.
  void EndCall(Time real_end, Reply& reply);

 private:
  struct Wait {
    pid_t process;
    pid_t thread;
    Time real_begin;
    Time real_end;
    Time length;
  };

  Time ReportedWait(const Request& request) const;
  Time BusyTimeOfCall();

  captures::ChipCheck& chip_;
  // The latest of those that have ended since the last call, in that order.
  std::deque<Wait> waits_;
  Time last_call_real_ = {};
  Time call_begin_ = {};
  Time busy_until_ = {};
  sim::ModelCounters done_before_;
};

}  // namespace osdkit::spidev
