#include "osdkit/internal/engine.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

#include "osdkit/internal/durations.h"

namespace osdkit::internal {
namespace {

// The longest wait that is asked for, and the largest budget, of which `Nanos`
// holds two.
constexpr Micros kSecond = std::chrono::seconds(1);
// For a task that stays awake with nothing to send.
constexpr Micros kAwakeWait = std::chrono::milliseconds(10);
// A step loses nothing by waiting for a shared port, as a waiting call does.
constexpr Micros kSteppedPatience = std::chrono::seconds(10);

// Upkeep goes ahead of the cells after so many batches of theirs, but only
// between two laps, so that no cell waits for it twice.
constexpr int kBatchesBeforeUpkeepsTurn = 4;

constexpr Rank kUsualOrder[] = {Rank::kStartUp, Rank::kCheck, Rank::kSettings,
                                Rank::kJob,     Rank::kCells, Rank::kReload,
                                Rank::kRepaint};
constexpr Rank kUpkeepsTurn[] = {Rank::kStartUp, Rank::kCheck,  Rank::kSettings,
                                 Rank::kJob,     Rank::kReload, Rank::kRepaint,
                                 Rank::kCells};

}  // namespace

StepResult Engine::Step(Micros budget) {
  StepResult result = {.wait = kSecond};
  const bool timed =
      upkeep() != kNoUpkeep || software_blink_.enabled() || awake_;
  if (timed && !continuing()) Tick(result.wait);
  if (idle()) {
    result.done = true;
  } else if (mutable_health().state == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
  } else {
    Run(budget, result);
  }
  return result;
}

void Engine::Tick(Micros& wait) {
  const Instant now = clock().Now();
  const bool running = mutable_health().state == ChipState::kRunning;
  Micros period = upkeep().check_period;
  // A lasting job looks for its chip even where checks are off.
  if (period == Micros::zero() && job_lasts_ && !running) {
    period = Upkeep().check_period;
  }
  if (check_pacer_.Take(now, period, 1, wait) != 0) SetCheckDue(true);
  if (!running) return;

  repaint_.Tick(now, upkeep().repaint_period, wait);
  awake_ |= repaint_.owed();
  if (software_blink_.enabled()) {
    software_blink_.Tick(now, BufferedDevice::charset().blank(), screen(),
                         wait);
  }
}

void Engine::Run(Micros budget, StepResult& result) {
  // An hour arrives as minus 12 minutes. An overload of Step() would stop
  // programs from taking its address.
  if (budget < -kSecond && CanBeWholeSeconds(budget.count())) budget = kSecond;
  Nanos left =
      Micros(std::clamp<Micros::rep>(budget.count(), 0, kSecond.count()));
  step_too_small_ = left.count() < smallest_step_.count();
  if (step_too_small_) left = {};
  // What to say if the first batch does not fit.
  result.status = Cause::kBudgetTooSmall;
  while (flight_.running() ? FinishBatch(result) : StartBatch(left, result)) {
    if (idle()) {
      result.done = true;
      return;
    }
  }
}

bool Engine::StartBatch(Nanos& budget, StepResult& result) {
  if (holding()) {
    const Micros left = hold_.Left(clock().Now());
    if (left != Micros::zero()) {
      result = {.wait = left};
      return false;
    }
    hold_.Stop();
  }

  writer_.Begin(budget);
  const Work work = AskTasks();
  const bool only_upkeep_left = IsOnlyUpkeepLeft(work);
  if (!writer_.empty()) {
    const Status started = flight_.Start(writer_.Finish(), clock().Now());
    budget -= writer_.spent();
    result.done = only_upkeep_left;
    return started.ok() || EndBatch(started, result);
  }

  if (work == Work::kAgain) return true;
  if (work == Work::kChipMissing) {
    result.status = mutable_health().last_fault;
  } else if (work == Work::kNone || work == Work::kDone) {
    result = {.done = true,
              .wait = awake_ ? std::min(result.wait, kAwakeWait) : result.wait};
  } else {
    result.done = only_upkeep_left && result.status.ok();
    result.wait = {};
  }
  return false;
}

// Whether a step may say `done` though the bus or the repaint has more to do.
bool Engine::IsOnlyUpkeepLeft(Work work) {
  constexpr unsigned kUpkeep = BitOf(Rank::kCheck) | BitOf(Rank::kRepaint);
  if (blocking() || screen().changed() || (owners_ & ~kUpkeep) != 0 ||
      (work != Work::kNone && work != Work::kMoreUpkeep)) {
    return false;
  }
  const bool repainting =
      work != Work::kNone || owners_ >= BitOf(Rank::kRepaint);
  return !repainting || !repaint_.AsksForStep();
}

Work Engine::AskTasks() {
  owners_ = 0;
  if (!std::exchange(awake_, false)) {
    const Work work = Ask(Rank::kCells);
    awake_ |= work == Work::kAgain;
    return work;
  }

  const bool upkeeps_turn = passed_over_ == kBatchesBeforeUpkeepsTurn &&
                            cells_.between_laps() && !blocking();
  Work work = Work::kNone;
  for (const Rank rank : upkeeps_turn ? kUpkeepsTurn : kUsualOrder) {
    work = Ask(rank);
    if (work != Work::kNone) break;
  }
  awake_ |= work != Work::kNone;
  // The crumbs of a step are no turn.
  const bool upkeep_served = owners_ >= BitOf(Rank::kReload) &&
                             writer_.budget().count() >= smallest_step_.count();
  if (!awake_ || upkeep_served) {
    passed_over_ = 0;
  } else if ((owners_ & BitOf(Rank::kCells)) != 0 &&
             passed_over_ < kBatchesBeforeUpkeepsTurn) {
    ++passed_over_;
  }
  return work;
}

Work Engine::Ask(Rank rank) {
  Task* const task = tasks_[IndexOf(rank)];
  if (task == nullptr) return Work::kNone;
  const std::uint8_t* const before = writer_.end();
  const Work work = task->Prepare(*this);
  if (writer_.end() != before) owners_ |= BitOf(rank);
  return work;
}

bool Engine::FinishBatch(StepResult& result) {
  std::optional<Status> outcome = flight_.Poll();
  if (!outcome) {
    outcome = flight_.Watch(
        writer_.batch(), std::chrono::duration_cast<Micros>(writer_.spent()),
        blocking() ? Flight::kGrace : kSteppedPatience, clock(), result.wait);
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
    owners_ |= BitOf(Rank::kStartUp);
  }
  // An owner that finds the chip gone strikes out the rest.
  while (owners_ != 0) {
    Task& owner = *tasks_[std::countr_zero(owners_)];
    owners_ &= static_cast<std::uint8_t>(owners_ - 1);
    if (outcome.ok()) {
      if (const Cause cause = owner.OnSent(*this); cause != Cause::kOk) {
        result.status = cause;
      }
    } else {
      owner.OnFailed(*this, outcome);
    }
  }
  if (holding()) hold_.Start(clock().Now(), hold_.length());
  return result.status.ok();
}

void Engine::Hold(Micros length) {
  // The reading may be nearly a microsecond old.
  hold_.Start(clock().Now(), std::max(length + Micros(1), hold_.length()));
}

Status Engine::Attach(Task& job) {
  const ChipState state = mutable_health().state;
  if (state == ChipState::kUninitialized) return Cause::kNotInitialized;
  if (has_job()) return Cause::kBusy;
  CutOff(Cause::kBusy);
  SetTask(Rank::kJob, &job);
  // The chip may have come back since anyone looked.
  if (state == ChipState::kMissing) check_due_ = true;
  return {};
}

void Engine::AttachLasting(Task& job) {
  Detach();
  CutOff(Cause::kBusy);
  SetTask(Rank::kJob, &job);
  job_lasts_ = hidden_for_glyphs_ = true;
}

// Interrupts the job and the reload, which need the chip to themselves.
void Engine::CutOff(const Status& why) {
  for (const Rank rank : {Rank::kJob, Rank::kReload}) {
    owners_ &= static_cast<std::uint8_t>(~BitOf(rank));
    if (Task* const task = tasks_[IndexOf(rank)]) task->OnFailed(*this, why);
  }
  if (!job_lasts_) Detach();
  hidden_for_glyphs_ = job_lasts_;
  Wake();
}

void Engine::UseBus(Hertz max_clock) {
  const BusProfile profile = flight_.bus().profile();
  writer_.SetBus(profile, max_clock);
  can_read_ = profile.can_read &&
              BufferedDevice::capabilities().Has(Feature::kReadBack);
}

void Engine::OnChipStarting() {
  mutable_health().state = ChipState::kStarting;
  owners_ = 0;
  CutOff(Cause::kBusy);
}

void Engine::OnChipStarted() {
  Health& health = mutable_health();
  if (health.state == ChipState::kMissing) {
    ++health.recoveries;
    mutable_events().recovered = true;
  }
  health.state = ChipState::kRunning;
  passed_over_ = 0;
  for (Task* const task : tasks_) {
    if (task != nullptr) task->OnChipReset(*this);
  }
}

void Engine::OnChipLost(Cause cause) {
  Health& health = mutable_health();
  if (health.state == ChipState::kRunning) mutable_events().chip_lost = true;
  health.state = ChipState::kMissing;
  health.last_fault = cause;
  owners_ = 0;
  CutOff(cause);
}

void Engine::DoubtVolatileGlyphs() {
  if (Task* const reload = tasks_[IndexOf(Rank::kReload)]) {
    reload->OnChipReset(*this);
  }
}

}  // namespace osdkit::internal
