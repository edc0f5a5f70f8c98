// A step: what is due, the batches that fit its budget, and how they went.

#include "osdkit/internal/engine.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

#include "task_table.h"

namespace osdkit::internal {
namespace {

// The longest wait for upkeep, and the largest budget, of which `Nanos32` holds
// two.
constexpr Micros32 kSecond = std::chrono::seconds(1);
// For a task that stays awake with nothing to send.
constexpr Micros kAwakeWait = std::chrono::milliseconds(10);
// A step loses nothing by waiting for a shared port, as a waiting call does.
constexpr Micros32 kSteppedPatience = std::chrono::seconds(10);

// Upkeep goes ahead of the cells after so many batches of theirs, but only
// between two laps, so that no cell waits for it twice.
constexpr int kBatchesBeforeUpkeepsTurn = 4;

// With no constant in its braces, for which GCC would call memset().
StepResult Waiting(Micros32 wait, Cause cause = Cause::kOk, bool done = false) {
  return {.status = cause, .done = done, .wait = wait};
}

}  // namespace

Status Engine::Init() {
  OSDKIT_TRY(BeginInit());
  return RunUntilDone();
}

Status Engine::Flush() {
  Present();
  if (idle() && !has_timers()) return {};
  return RunUntilDone();
}

Status Engine::RunUntilDone() {
  for (loop_ = Loop::kFirstStep;; loop_ = Loop::kLaterStep) {
    const StepResult step = Step(kSecond);
    if (step.done || !step.status.ok()) {
      loop_ = Loop::kNone;
      return step.status;
    }
    if (step.wait != Micros::zero()) link_.flight().clock().Sleep(step.wait);
  }
}

Status Engine::SetUpkeep(const Upkeep& upkeep) {
  // Well inside the 35 minutes over which two instants can be compared.
  constexpr std::uint64_t kLongest = Micros(std::chrono::minutes(10)).count();
  // As an unsigned number, a negative one is longer still.
  if (std::max<std::uint64_t>(upkeep.check_period.count(),
                              upkeep.repaint_period.count()) > kLongest)
    return Cause::kOutOfRange;
  check_period_ = upkeep.check_period;
  repaint_.SetPeriod(upkeep.repaint_period);
  return {};
}

StepResult Engine::Step(Micros budget) {
  const bool ticks = (has_timers() || awake_) && loop_ != Loop::kLaterStep;
  StepResult result = Waiting(ticks ? Tick() : kSecond);
  if (idle()) {
    result.done = true;
  } else {
    Run(budget, result);
    // A waiting call hears of it once the picture has been sent.
    if (unheard_ && result.status.ok() && (result.done || !blocking())) {
      result.status = Cause::kNoChip;
      result.done = false;
    }
  }
  return result;
}

// Takes on the periodic work that is due, and returns the time until more is.
Micros32 Engine::Tick() {
  const Instant now = link_.now();
  link_.flight_.Look(now);

  const bool running = state() == ChipState::kRunning;
  Micros32 period = check_period_;
  // A lasting job looks for its chip even where checks are off.
  if (period == Micros32::zero() && glyph_work_ == GlyphWork::kLasting &&
      !running) {
    period = Upkeep().check_period;
  }
  Micros32 wait = kSecond;
  if (IsUpkeepResting()) {
    wait = {};
  } else if (check_pacer_.Take(now, period, 1, wait) != 0) {
    SetCheckDue(true);
  }
  if (!running && !unheard_) return wait;

  repaint_.Tick(now, wait);
  awake_ |= repaint_.owed();
  if (software_blink_.enabled()) {
    software_blink_.Tick(now, blank(), screen(), wait);
  }
  return wait;
}

// Cells take the port in any case, so upkeep may go with them.
bool Engine::IsUpkeepResting() {
  return link_.flight().rests() && !blocking() &&
         (!screen().changed() || state() != ChipState::kRunning);
}

void Engine::Run(Micros budget, StepResult& result) {
  if (state() == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
    return;
  }
  Nanos32 left = link_.BeginStep(Narrow(budget, kSecond));
  // What to say if the first batch does not fit.
  result.status = Cause::kBudgetTooSmall;
  while (link_.flight().running() ? FinishBatch(result)
                                  : StartBatch(left, result)) {
    if (idle()) {
      result.done = true;
      return;
    }
  }
}

bool Engine::StartBatch(Nanos32& budget, StepResult& result) {
  if (const Micros32 left = link_.HoldLeft(); left != Micros32::zero()) {
    result.status = {};
    result.wait = left;
    return false;
  }

  writer().Begin(budget);
  const Work work = AskTasks();
  const bool only_upkeep_left = IsOnlyUpkeepLeft(work);
  if (!writer().empty()) {
    const Status started = link_.flight_.Start(writer().Finish());
    budget -= writer().spent();
    result.done = only_upkeep_left;
    return started.ok() || EndBatch(started, result);
  }

  if (work == Work::kAgain) return true;
  if (work == Work::kChipMissing) {
    result.status = mutable_health().last_fault;
  } else if (work == Work::kNone || work == Work::kDone) {
    result.status = {};
    result.done = true;
    if (awake_ && result.wait > kAwakeWait) result.wait = kAwakeWait;
  } else {
    if (work == Work::kMoreUpkeep && IsUpkeepResting()) result.status = {};
    result.done = only_upkeep_left && result.status.ok();
    result.wait = {};
  }
  return false;
}

// Whether a step may say `done` though the bus or the repaint has more to do.
bool Engine::IsOnlyUpkeepLeft(Work work) {
  if (blocking() || screen().changed() ||
      (owners_ & ~kRowsOf<Nature::kUpkeep>) != 0 ||
      (work != Work::kNone && work != Work::kMoreUpkeep)) {
    return false;
  }
  const bool repainting =
      work != Work::kNone || (owners_ & kRowsIn<Turn::kAfterCells>) != 0;
  return !repainting || !repaint_.AsksForStep();
}

Work Engine::AskTasks() {
  if (!std::exchange(awake_, false)) {
    const Work work = PrepareCells();
    owners_ = writer().empty() ? 0 : kRowsIn<Turn::kCells>;
    awake_ |= work == Work::kAgain;
    return work;
  }

  const bool upkeeps_turn = passed_over_ == kBatchesBeforeUpkeepsTurn &&
                            cells_.between_laps() && !blocking();
  const Rows skipped =
      upkeeps_turn ? kRowsIn<Turn::kCells> : kRowsIn<Turn::kCellsAfterUpkeep>;
  owners_ = 0;
  Work work = Work::kNone;
  Rows row = 1;
  for (const TaskCalls& task : kTaskCalls) {
    const std::uint8_t* const end = writer().end();
    if ((row & skipped) == 0) work = task.prepare(*this);
    if (writer().end() != end) owners_ |= row;
    if (work != Work::kNone) break;
    row = static_cast<Rows>(row << 1);
  }
  awake_ |= work != Work::kNone;

  // The crumbs of a step are no turn.
  const bool upkeep_served =
      (owners_ & kRowsIn<Turn::kAfterCells>) != 0 &&
      writer().budget().count() >= link_.smallest_step().count();
  const bool cells_served =
      (owners_ & kRowsIn<Turn::kCells, Turn::kCellsAfterUpkeep>) != 0;
  if (!awake_ || upkeep_served) {
    passed_over_ = 0;
  } else if (cells_served && passed_over_ < kBatchesBeforeUpkeepsTurn) {
    ++passed_over_;
  }
  return work;
}

Work Engine::PrepareJob() {
  Job* const job = first_job();
  return job != nullptr && !unheard_ ? job->Prepare(link_) : Work::kNone;
}

Work Engine::PrepareCells() {
  return hidden_for_glyphs() ? Work::kNone : cells_.Prepare(screen(), *this);
}

Work Engine::PrepareReload() {
  return fonts_ != nullptr && !unheard_ ? fonts_->PrepareReload(link_)
                                        : Work::kNone;
}

Work Engine::PrepareRepaint() {
  if (!repaint_.owed()) return Work::kNone;
  if (IsUpkeepResting()) return Work::kMoreUpkeep;
  // What is drawn next must not find the bus taken, so a batch ends before the
  // next step begins.
  if (!blocking() && link_.flight().in_background()) {
    writer().Limit(
        std::max<Nanos32>(repaint_.step_interval() / 2, link_.smallest_step()));
  }
  return repaint_.Prepare(link_, screen(), *this);
}

bool Engine::FinishBatch(StepResult& result) {
  std::optional<Status> outcome = link_.flight_.Poll();
  if (!outcome) {
    Micros32 patience = kSteppedPatience;
    if (blocking()) patience = Flight::kGrace;
    outcome = link_.flight_.Await(writer().batch(), writer().spent(), patience,
                                  result.wait);
  }
  result.status = {};
  return outcome && EndBatch(*outcome, result);
}

bool Engine::EndBatch(const Status& outcome, StepResult& result) {
  result.status = outcome;
  result.done = false;
  if (!outcome.ok()) {
    ++mutable_health().bus_errors;
    mutable_health().last_fault = outcome.cause();
    CutOff(outcome);
    OnBusError();
  }
  // An owner that finds the chip gone strikes out the rest.
  while (owners_ != 0) {
    const TaskCalls& task = kTaskCalls[std::countr_zero(owners_)];
    owners_ &= static_cast<Rows>(owners_ - 1);
    if (!outcome.ok()) {
      if (task.on_failed != nullptr) task.on_failed(*this);
    } else if (task.on_sent != nullptr) {
      const Cause cause = task.on_sent(*this);
      if (cause != Cause::kOk) result.status = cause;
    }
  }
  link_.OnBatchEnded();
  return result.status.ok();
}

}  // namespace osdkit::internal
