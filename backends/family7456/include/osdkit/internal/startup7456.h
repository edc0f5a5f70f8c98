#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/health.h"
#include "osdkit/internal/link.h"
#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/work.h"
#include "osdkit/pins.h"

namespace osdkit::internal {

struct ProcedureStep;
enum class Delay : std::uint8_t;

// Adds up to `most` lone FF bytes, which end a run or a glyph load, and returns
// how many fitted.
int AddEscapes(BatchWriter& writer, int most);

// Brings a 7456 from any state to a known one: idle, or reset and tested. It
// follows the procedures of procedures7456.h, and looks for a missing chip.
class Startup7456 {
 public:
  // What a start that passed has found.
  struct Findings {
    // The first since Init() on a bus that reads. Only then do the next two
    // count.
    bool is_first_contact = false;
    Stat status{0};
    Osdbl black_level{0};
    Dialect dialect = Dialect::kPlain;
  };

  class Listener {
   public:
    virtual void OnPassed(const Findings& findings) = 0;
    virtual void OnGivenUp(Cause cause) = 0;
    // The same for a chip that has worked, and now gives no answer at all.
    virtual void OnSilence() = 0;
    // The chip is about to forget what it has been told.
    virtual void OnReset() = 0;

   protected:
    ~Listener() = default;
  };

  // Whether the caller would wait for a missing chip to come out of reset.
  enum class Patience : std::uint8_t { kNone, kWaits };

  // Of `health`, it writes the last fault and whether the clock is slow.
  Startup7456(Link& link, Health& health, const Capabilities& chip,
              OutputPin* reset_pin, Listener& listener)
      : link_(link),
        health_(health),
        chip_(chip),
        reset_pin_(reset_pin),
        listener_(listener) {}

  // Start the chip: as after power-on, by a software reset alone, or so if it
  // turns out to be there and idle.
  void PowerUp();
  void Restart() { BeginAttempt(Goal::kStart, 0); }
  void Reprobe() { Begin(Goal::kReprobe, Procedure::kResync); }

  // Nothing else is sent after the present batch until the chip is idle, or
  // until its store or load has ended. Both need a running chip.
  void Resync() { Begin(Goal::kIdle, Procedure::kResync); }
  void AwaitCharacterMemory() {
    Begin(Goal::kIdle, Procedure::kCharacterMemory);
  }

  // Another task, or this one, has found the chip silent, reset or stuck.
  void GiveUp(Cause cause);

  // What it has learnt of the chip's answers.
  const PresencePoll& presence() const { return presence_; }
  bool reads_cells() const { return cell_reads_ != CellReads::kDead; }

  // For a missing chip, which has not answered yet.
  bool looking() const {
    return goal_ == Goal::kReprobe && procedure_ == Procedure::kResync;
  }
  bool idle() const { return procedure_ == Procedure::kNone; }
  // Requires that it is not idle.
  Work Prepare(Patience patience);
  Cause OnSent();
  void OnBusError();

 private:
  // A start goes through the first four in turn.
  enum class Procedure : std::uint8_t {
    kHardwareReset,
    kResync,
    kSoftwareReset,
    kSelfTest,
    kCharacterMemory,
    kNone,
  };
  enum class Goal : std::uint8_t {
    // Reset and test the chip, waiting for it while it is busy.
    kStart,
    // The same, but a chip that is found busy is no chip yet: a flush must not
    // wait for it.
    kReprobe,
    // One procedure, on a running chip.
    kIdle,
  };
  // What the self-test's first read of a cell showed.
  enum class CellReads : std::uint8_t { kUntried, kWork, kDead };
  // Whether silence may mean that only MISO has failed.
  enum class Record : std::uint8_t {
    kNeverWorked,
    kHasWorked,
    // RESET has been tried since. Another pulse would only blank the picture.
    kHasWorkedAndBeenReset,
  };
  // What adding a step came to.
  enum class Added : std::uint8_t {
    kNotAll,
    kAll,
    kAllAndEndsBatch,
    kTooEarly
  };

  void Begin(Goal goal, Procedure first);
  void BeginAttempt(Goal goal, int attempt);
  void EndAttempts();
  Cause Advance();
  Cause OnAttemptPassed();
  Cause OnAttemptFailed(Cause cause);

  // In startup_steps7456.cc.
  absl::Span<const ProcedureStep> steps() const;
  Work AddSteps(Patience patience);
  Added Add(const ProcedureStep& step, Patience patience);
  Added AddWait(Delay delay, Patience patience);

  // In startup_answers7456.cc.
  Cause Judge(const ProcedureStep& step, const std::uint8_t* answers);
  Cause JudgeCell(const ProcedureStep& step, const std::uint8_t* answers);
  Cause OnPolled(const std::uint8_t* answers);
  Cause OnFlagsSet();
  Cause JudgeReset(const std::uint8_t* answers);
  bool KeepWaiting(Micros32 poll_period, Micros32 deadline);

  Procedure procedure_ = Procedure::kNone;
  Goal goal_ = Goal::kStart;
  // The batch holds the steps from `first_` up to `end_`.
  std::uint8_t first_ = 0;
  std::uint8_t end_ = 0;
  std::uint8_t escapes_left_ = 0;
  // Odd attempts use the slow clock.
  std::uint8_t attempt_ = 0;
  bool found_busy_ = false;
  CellReads cell_reads_ = CellReads::kUntried;
  bool started_since_init_ = false;
  Record record_ = Record::kNeverWorked;
  // The chip was not listening to its video input when it was found.
  bool on_other_sync_ = false;
  PresencePoll presence_;
  Findings findings_;
  // When the chip was lost, or its RESET pin was last driven.
  Instant since_;
  Instant busy_since_;
  Link& link_;
  Health& health_;
  const Capabilities& chip_;
  OutputPin* reset_pin_;
  Listener& listener_;
};

}  // namespace osdkit::internal
