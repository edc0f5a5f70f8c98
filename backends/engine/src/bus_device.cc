#include "osdkit/internal/bus_device.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

namespace osdkit::internal {
namespace {

// A batch may wait this long for a shared bus, on top of its own time.
constexpr Micros kBatchGrace = std::chrono::milliseconds(100);
constexpr Micros kBusPollPeriod{10};
constexpr Micros kFrameJitter = std::chrono::milliseconds(3);
// The most that `Nanos` holds, with room for sums.
constexpr Micros kLargestBudget = std::chrono::seconds(1);
constexpr Micros kLongestWait = std::chrono::seconds(1);

}  // namespace

BusDevice::BusDevice(const Capabilities& capabilities,
                     const DeviceMemory& memory, Bus& bus, Clock& clock,
                     int repaint_parts)
    : BufferedDevice(capabilities, memory.screen, clock),
      bus_(bus),
      writer_(memory.writer),
      repaint_parts_(static_cast<std::uint8_t>(repaint_parts)) {}

StepResult BusDevice::Step(Micros budget) {
  if (mutable_health().state == ChipState::kUninitialized) {
    return {.status = Cause::kNotInitialized};
  }
  const bool periodic = upkeep() != kNoUpkeep || software_blink();
  if (periodic && !continuing()) ScheduleUpkeep(clock().Now());

  const Nanos allowed = std::clamp(budget, Micros::zero(), kLargestBudget);
  step_too_small_ = allowed < smallest_step_;
  writer_.SetBudget(step_too_small_ ? Nanos::zero() : allowed);
  for (bool sent = false;;) {
    if (deadline_.started()) {
      const std::optional<Status> result = PollBatch();
      if (!result) {
        const Micros left = deadline_.Left(clock().Now()) - kBatchGrace;
        return {.wait = std::max(left, kBusPollPeriod)};
      }
      if (!result->ok()) return {.status = *result};
    }
    if (hold_.started()) {
      const Micros left = hold_.Left(clock().Now());
      if (left > Micros::zero()) return {.wait = left};
      hold_.Stop();
    }

    writer_.Clear();
    sweep_.first = sweep_.next;
    const Nanos before = writer_.budget();
    const Idle idle = Prepare();
    if (writer_.empty()) {
      if (idle != Idle::kAgain) return ReportIdle(idle, sent);
      continue;
    }

    const auto length =
        std::chrono::duration_cast<Micros>(before - writer_.budget());
    deadline_.Start(clock().Now(), length + kBatchGrace);
    if (const Status status = bus_.Start(writer_.batch()); !status.ok()) {
      return {.status = FailBatch(status)};
    }
    sent = true;
  }
}

std::optional<Status> BusDevice::PollBatch() {
  // Time first: a task that is held up between the two would see a false
  // timeout.
  const bool overdue = deadline_.Left(clock().Now()) == Micros::zero();
  const std::optional<Status> result = bus_.Poll();
  if (!result) {
    if (!overdue) return std::nullopt;
    bus_.Abort();
    return FailBatch(Cause::kTimeout);
  }
  if (!result->ok()) return FailBatch(*result);
  deadline_.Stop();
  return OnSent();
}

Status BusDevice::FailBatch(Status why) {
  deadline_.Stop();
  ++mutable_health().bus_errors;
  mutable_health().last_fault = why.cause();
  OnBusError();
  screen().MarkChanged(sweep_.first, sweep_.next);
  sweep_.next = sweep_.first;
  AbandonJob(why);
  return why;
}

StepResult BusDevice::ReportIdle(Idle idle, bool sent) {
  if (idle == Idle::kNoRoom) {
    return {.status = sent ? Cause::kOk : Cause::kBudgetTooSmall};
  }
  const bool done = idle == Idle::kDone;
  return {.status = done ? Cause::kOk : mutable_health().last_fault,
          .done = done,
          .wait = TimeToNextUpkeep()};
}

void BusDevice::ScheduleUpkeep(Instant now) {
  const Micros check_period = upkeep().check_period;
  if (check_period != Micros::zero() &&
      check_pacer_.Take(now, check_period, check_period)) {
    check_due_ = true;
  }
  if (mutable_health().state != ChipState::kRunning) return;

  const Micros part_period = upkeep().repaint_period / repaint_parts_;
  while (part_period != Micros::zero() &&
         repaint_pacer_.Take(now, part_period, upkeep().repaint_period)) {
    const int cells = screen().size() / repaint_parts_;
    screen().MarkChanged(next_part_ * cells, (next_part_ + 1) * cells);
    OnRepaint(next_part_);
    if (++next_part_ == repaint_parts_) next_part_ = 0;
  }
  if (software_blink()) ScheduleBlink(now);
}

void BusDevice::ScheduleBlink(Instant now) {
  if (blink_phase_.Left(now) > kFrameJitter) return;
  blink_hidden_now_ = !blink_hidden_now_;
  blink_phase_.Start(now, blink_hidden_now_ ? blink_hidden_ : blink_shown_);
  ScreenAccess::MarkBlinkingChanged(screen());
}

Micros BusDevice::TimeToNextUpkeep() {
  Micros wait = kLongestWait;
  if (upkeep() == kNoUpkeep && !software_blink()) return wait;
  const Instant now = clock().Now();
  if (upkeep().check_period != Micros::zero()) {
    wait = std::min(wait, check_pacer_.Left(now));
  }
  if (mutable_health().state == ChipState::kRunning) {
    if (upkeep().repaint_period >= Micros(repaint_parts_)) {
      wait = std::min(wait, repaint_pacer_.Left(now));
    }
    if (software_blink()) wait = std::min(wait, blink_phase_.Left(now));
  }
  return std::max(wait, Micros::zero());
}

void BusDevice::Hold(Micros length) {
  // The reading may be nearly a microsecond old.
  hold_.Start(clock().Now(), length + Micros(1));
}

Status BusDevice::Attach(Job& job) {
  const ChipState state = mutable_health().state;
  if (state == ChipState::kUninitialized) return Cause::kNotInitialized;
  if (job_ != nullptr) return Cause::kBusy;
  job_ = &job;
  // The chip may have come back since anyone looked.
  if (state == ChipState::kMissing) check_due_ = true;
  return {};
}

void BusDevice::AbandonJob(Status why) {
  if (job_ != nullptr) std::exchange(job_, nullptr)->Abandon(why);
}

void BusDevice::SetSoftwareBlink(Millis shown, Millis hidden) {
  if (shown == blink_shown_ && hidden == blink_hidden_) return;
  blink_shown_ = shown;
  blink_hidden_ = hidden;
  blink_hidden_now_ = false;
  blink_phase_.Start(clock().Now(), shown);
  // Everything, as the flags of cells that stopped blinking are relative to the
  // drawn screen and not to the chip's.
  screen().MarkChanged(0, screen().size());
}

void BusDevice::UseBus(Hertz max_clock) {
  const BusProfile profile = bus_.profile();
  writer_.SetBus(profile, max_clock);
  can_read_ = profile.can_read && capabilities().Has(Feature::kReadBack);
}

void BusDevice::OnChipFilled(Glyph glyph) {
  screen().MarkChipFilled(glyph);
  sweep_ = {};
  const Instant now = clock().Now();
  repaint_pacer_.Start(now + upkeep().repaint_period / repaint_parts_);
}

}  // namespace osdkit::internal
