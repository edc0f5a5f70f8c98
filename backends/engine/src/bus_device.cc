#include "osdkit/internal/bus_device.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

namespace osdkit::internal {
namespace {

// A batch may wait this long for a shared bus, on top of its own time.
constexpr Micros kBatchGrace = std::chrono::milliseconds(100);
constexpr Micros kBusPollPeriod{10};
// The longest wait that is asked for, and the largest budget, of which `Nanos`
// holds two.
constexpr Micros kSecond = std::chrono::seconds(1);

}  // namespace

StepResult BusDevice::Step(Micros budget) {
  StepResult result = {.wait = kSecond};
  const bool periodic = upkeep() != kNoUpkeep || software_blink_.enabled();
  if (periodic && !continuing()) ScheduleUpkeep(result.wait);
  if (idle()) {
    result.done = true;
  } else if (mutable_health().state == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
  } else {
    Run(budget, result);
  }
  return result;
}

void BusDevice::Run(Micros budget, StepResult& result) {
  const Nanos allowed =
      Micros(std::clamp<Micros::rep>(budget.count(), 0, kSecond.count()));
  step_too_small_ = allowed.count() < smallest_step_.count();
  writer_.SetBudget(step_too_small_ ? Nanos() : allowed);
  // What to say if the first batch does not fit.
  result.status = Cause::kBudgetTooSmall;
  while (in_flight_ ? FinishBatch(result) : StartBatch(result)) {
    if (idle()) {
      result.done = true;
      return;
    }
  }
}

bool BusDevice::StartBatch(StepResult& result) {
  if (timer_.started()) {
    const Micros left = timer_.Left(clock().Now());
    if (left != Micros::zero()) {
      result = {.wait = left};
      return false;
    }
    timer_.Stop();
  }

  writer_.Clear();
  sweep_.first = sweep_.next;
  if (!screen().changed()) painted_ = true;
  const Nanos before = writer_.budget();
  // Set first, so that the state machine can ask to stay awake.
  const Work work = Prepare(std::exchange(quiet_, true));
  if (work != Work::kNone && work != Work::kCells) Wake();
  if (work == Work::kAgain) return true;
  if (!writer_.empty()) {
    const Batch batch = writer_.Finish();
    if (writer_.budget().count() >= 0) {
      const auto length =
          std::chrono::duration_cast<Micros>(before - writer_.budget());
      timer_.Start(clock().Now(), length + kBatchGrace);
      result.status = bus_.Start(batch);
      in_flight_ = result.status.ok();
      // A health check alone need not keep a frame from counting as shown.
      result.done = in_flight_ && work == Work::kNone && !blocking();
      if (!in_flight_) FailBatch(result.status);
      return in_flight_;
    }
  } else if (work == Work::kNone || work == Work::kChipMissing) {
    result.done = work == Work::kNone;
    result.status = result.done ? Cause::kOk : mutable_health().last_fault;
    return false;
  }
  Wake();
  result.wait = {};
  return false;
}

bool BusDevice::FinishBatch(StepResult& result) {
  for (bool overdue = false;; overdue = true) {
    const std::optional<Status> polled = bus_.Poll();
    result.status = polled.value_or(Cause::kOk);
    if (polled) break;
    // Polled once more after the deadline, as this task may have been held up.
    if (overdue) {
      bus_.Abort();
      result.status = Cause::kTimeout;
      break;
    }
    if (const Micros wait = TimeToNextPoll(); wait != Micros::zero()) {
      result.wait = wait;
      return false;
    }
  }

  in_flight_ = result.done = false;
  timer_.Stop();
  if (result.status.ok()) {
    result.status = OnSent();
  } else {
    FailBatch(result.status);
  }
  return result.status.ok();
}

// Zero once the batch is overdue.
Micros BusDevice::TimeToNextPoll() {
  const Instant now = clock().Now();
  if (!writer_.ends_in_pause()) {
    const Micros left = timer_.Left(now);
    if (left == Micros::zero()) return left;
    return Micros(
        std::max((left - kBatchGrace).count(), kBusPollPeriod.count()));
  }
  // A bus may need a poll to end each pause, so time without polls hardly
  // counts.
  const Micros passed(std::min<std::uint32_t>(
      now.micros - timer_.start().micros, 10 * kBusPollPeriod.count()));
  timer_.Start(now, timer_.Left(timer_.start() + passed));
  return timer_.started() ? kBusPollPeriod : Micros::zero();
}

void BusDevice::FailBatch(const Status& why) {
  Wake();
  ++mutable_health().bus_errors;
  mutable_health().last_fault = why.cause();
  OnBusError();
  screen().MarkChanged(sweep_.first, sweep_.next);
  sweep_.next = sweep_.first;
  AbandonJob(why);
}

void BusDevice::ScheduleUpkeep(Micros& wait) {
  const Instant now = clock().Now();
  if (check_pacer_.Take(now, upkeep().check_period, 1, wait) != 0) {
    check_due_ = true;
    Wake();
  }
  if (mutable_health().state != ChipState::kRunning) return;

  const int cells = screen().size() / repaint_parts_;
  for (int due = repaint_pacer_.Take(
           now, upkeep().repaint_period / repaint_parts_, repaint_parts_, wait);
       due > 0; --due) {
    const int part = next_part_;
    next_part_ = static_cast<std::uint8_t>((part + 1) % repaint_parts_);
    screen().MarkChanged(part * cells, (part + 1) * cells);
    OnRepaint(part);
  }
  if (software_blink_.enabled()) {
    software_blink_.Tick(now, BufferedDevice::charset().blank(), screen(),
                         wait);
  }
}

void BusDevice::Hold(Micros length) {
  // The reading may be nearly a microsecond old.
  timer_.Start(clock().Now(), length + Micros(1));
}

Status BusDevice::Attach(Job& job) {
  const ChipState state = mutable_health().state;
  if (state == ChipState::kUninitialized) return Cause::kNotInitialized;
  if (job_ != nullptr) return Cause::kBusy;
  job_ = &job;
  Wake();
  // The chip may have come back since anyone looked.
  if (state == ChipState::kMissing) check_due_ = true;
  return {};
}

void BusDevice::AbandonJob(const Status& why) {
  if (job_ != nullptr) std::exchange(job_, nullptr)->Abandon(why);
}

bool BusDevice::UseBus(Hertz max_clock, Hertz slow) {
  const BusProfile profile = bus_.profile();
  writer_.SetBus(profile, max_clock);
  can_read_ = profile.can_read &&
              BufferedDevice::capabilities().Has(Feature::kReadBack);
  return !profile.fixed_clock && profile.clock.value > slow.value;
}

void BusDevice::OnChipFilled(Glyph glyph) {
  screen().MarkChipFilled(glyph);
  sweep_ = {};
  painted_ = false;
  repaint_pacer_.Start(clock().Now() +
                       upkeep().repaint_period / repaint_parts_);
}

}  // namespace osdkit::internal
