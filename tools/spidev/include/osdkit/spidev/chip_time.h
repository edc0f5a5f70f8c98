#pragma once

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

  // Some thread has waited for `length`, between these real times.
  void NoteWait(Time length, Time real_begin, Time real_end);
  void BeginCall(const Request& request);
  // Fills in the reply's times.
  void EndCall(Time real_end, Reply& reply);

 private:
  struct Chain {
    Time real_end;
    // Of waits that followed each other.
    Time length;
  };

  Time BusyTimeOfCall();

  captures::ChipCheck& chip_;
  // The longest chain since the last call, by when it ended.
  std::deque<Chain> chains_;
  Time last_call_real_ = {};
  Time call_begin_ = {};
  Time busy_until_ = {};
  sim::ModelCounters done_before_;
};

}  // namespace osdkit::spidev
