#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/clock.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/task.h"

namespace osdkit::internal {

class Driver7456;
struct ProcedureStep;
enum class Delay : std::uint8_t;

// Adds up to `most` lone FF bytes, which end a run or a glyph load, and returns
// how many fitted.
int AddEscapes(BatchWriter& writer, int most);

// Brings a 7456 from any state to a known one: idle, or reset and tested. It
// follows the procedures of procedures7456.h, and looks for a missing chip.
class Startup7456 final : public Task {
 public:
  // Starts the chip: as after power-on, or by a software reset alone.
  void PowerUp(Driver7456& driver);
  void Restart(Driver7456& driver);

  // Nothing else is sent after the present batch until the chip is idle, or
  // until its store or load has ended. Both need a running chip.
  void Resync(Driver7456& driver);
  void AwaitCharacterMemory() {
    Begin(Goal::kIdle, Procedure::kCharacterMemory);
  }

  // Another task, or this one, has found the chip silent, reset or stuck.
  void OnLost(Driver7456& driver, Cause cause);

  // What it has learnt of the chip's answers.
  const PresencePoll& presence() const { return presence_; }
  bool reads_cells() const { return cell_reads_ != CellReads::kDead; }

  Work Prepare(Engine& engine) override;
  Cause OnSent(Engine& engine) override;
  void OnFailed(Engine& engine, const Status& why) override;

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
  // What adding a step came to.
  enum class Added : std::uint8_t {
    kNotAll,
    kAll,
    kAllAndEndsBatch,
    kTooEarly
  };

  void Begin(Goal goal, Procedure first);
  void BeginAttempt(Driver7456& driver, Goal goal, int attempt);
  Cause Advance(Driver7456& driver);
  Cause OnAttemptPassed(Driver7456& driver);
  Cause OnAttemptFailed(Driver7456& driver, Cause cause);

  // In startup_steps7456.cc.
  absl::Span<const ProcedureStep> steps() const;
  Work AddSteps(Driver7456& driver);
  Added Add(Driver7456& driver, const ProcedureStep& step);
  Added AddWait(Driver7456& driver, Delay delay);

  // In startup_answers7456.cc.
  Cause Judge(Driver7456& driver, const ProcedureStep& step,
              const std::uint8_t* answers);
  Cause JudgeCell(const ProcedureStep& step, const std::uint8_t* answers);
  Cause OnPolled(Driver7456& driver, const std::uint8_t* answers);
  Cause OnFlagsSet(Driver7456& driver);
  Cause JudgeReset(Driver7456& driver, const std::uint8_t* answers);
  bool KeepWaiting(Driver7456& driver, Micros poll_period, Micros deadline);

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
  // The chip was not listening to its video input when it was found.
  bool on_other_sync_ = false;
  PresencePoll presence_;
  Stat status_{0};
  Osdbl black_level_{0};
  Dialect dialect_ = Dialect::kPlain;
  // When the chip was lost, or its RESET pin was last driven.
  Instant since_;
  Instant busy_since_;
};

}  // namespace osdkit::internal
