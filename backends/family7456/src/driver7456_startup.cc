// Starting the chip, losing it, and bringing it back.

#include <cstdint>

#include "osdkit/internal/driver7456.h"
#include "osdkit_timings.h"

namespace osdkit::internal {
namespace {

using Goal = Startup7456::Goal;

constexpr Hertz kSlowClock = Megahertz(1);
// A failed start is tried slowly. If that works it is tried fast again, in case
// the fault had merely passed, and only then does the slow clock stay.
constexpr int kLastAttempt = 3;
constexpr Micros kResetPulse{1};

// The health check with the dearest cell; also enough for any start-up batch.
constexpr int kSmallestStepBytes = 4 + Planner7456::kLargestWrite;
constexpr int kSmallestStepSelects = 3;

}  // namespace

Status Driver7456::BeginInit() {
  // A batch that is still on the bus runs out unheeded.
  sender_ = Sender::kNobody;
  AbandonJob(Cause::kBusy);
  started_since_init_ = false;
  power_ = Power::kPressReset;
  Restart();
  return {};
}

void Driver7456::Restart() {
  mutable_health().state = ChipState::kStarting;
  BeginAttempt(Goal::kStart, 0);
}

void Driver7456::AwaitIdle() {
  Wake();
  startup_.Begin(Goal::kIdle, 1);
}

void Driver7456::OnClearSent() {
  OnChipFilled(Glyph{0});
  AwaitIdle();
}

void Driver7456::BeginAttempt(Goal goal, int attempt) {
  Wake();
  attempt_ = static_cast<std::uint8_t>(attempt);
  const bool slow = attempt % 2 != 0;
  can_slow_down_ =
      UseBus(slow ? kSlowClock : chip_.capabilities.max_clock, kSlowClock);
  SetSmallestStep(writer().Cost(kSmallestStepBytes, kSmallestStepSelects));
  mutable_health().slow_clock = slow;
  startup_.Begin(goal);
}

Work Driver7456::PrepareStartup() {
  if (power_ != Power::kOn) {
    const bool press = power_ == Power::kPressReset;
    power_ = press ? Power::kReleaseReset : Power::kOn;
    // If the pin fails, either the software reset does its work or the chip
    // stays in reset and is reported missing.
    if (options_.reset_pin != nullptr) {
      options_.reset_pin->Set(press ? Level::kLow : Level::kHigh).IgnoreError();
    }
    Hold(press ? kResetPulse : chip_.timings.power_on);
    return Work::kAgain;
  }
  if (!startup_.running()) {
    if (!check_due()) return Work::kChipMissing;
    SetCheckDue(false);
    BeginAttempt(Goal::kReprobe, 0);
  } else if (step_too_small() && mutable_health().slow_clock &&
             startup_.goal() != Goal::kIdle) {
    // Steps too small for the slow clock must not hold up the fast one for
    // good.
    OnChipLost(mutable_health().last_fault);
    return Work::kChipMissing;
  }
  sender_ = Sender::kStartup;
  startup_.Prepare(writer());
  return Work::kSend;
}

Cause Driver7456::OnStartupSent() {
  const Cause cause = startup_.OnSent(*this, chip_);
  const Goal goal = startup_.goal();
  const bool slow = mutable_health().slow_clock;
  if (cause == Cause::kOk) {
    if (startup_.running() || goal == Goal::kIdle) return cause;
    if (!slow || attempt_ == kLastAttempt) return OnStarted();
  } else {
    mutable_health().last_fault = cause;
    const bool still_silent = goal == Goal::kReprobe && cause == Cause::kNoChip;
    if (slow || !can_slow_down_ || still_silent || goal == Goal::kIdle) {
      return OnChipLost(cause);
    }
  }
  BeginAttempt(goal, attempt_ + 1);
  return Cause::kOk;
}

Cause Driver7456::OnStarted() {
  Health& health = mutable_health();
  const bool recovered = health.state == ChipState::kMissing;
  if (recovered) {
    ++health.recoveries;
    mutable_events().recovered = true;
  }
  health.state = ChipState::kRunning;
  const Dialect dialect =
      options_.lean_writes ? startup_.dialect() : Dialect::kPlain;
  health.lean_writes = dialect == Dialect::kLean;
  planner_.Reset(dialect);

  if (can_read() && !started_since_init_) {
    wanted_.registers.SetTrim(startup_.black_level());
    video_.Reset(startup_.status());
    FollowVideo();
  }
  started_since_init_ = true;
  wanted_.registers.MarkAllChanged();
  vm0_on_chip_ = vm0_sent_ = Vm0(0);
  OnChipFilled(Glyph{0});
  if (restorer_ != nullptr) restorer_->OnChipReset();

  if (!health.slow_clock) return Cause::kOk;
  health.last_fault = Cause::kClockTooFast;
  return recovered ? Cause::kOk : Cause::kClockTooFast;
}

Cause Driver7456::OnChipLost(Cause cause) {
  Health& health = mutable_health();
  if (health.state == ChipState::kRunning) mutable_events().chip_lost = true;
  health.state = ChipState::kMissing;
  health.last_fault = cause;
  // The next attempt starts fast, and may well fit a step that this one did
  // not.
  BeginAttempt(Goal::kReprobe, 0);
  startup_.Stop();
  AbandonJob(cause);
  return cause;
}

void Driver7456::OnBusError() {
  planner_.ForgetRegisters();
  if (contents_.vm0) vm0_sent_ = vm0_to_send_;
  if (contents_.registers) wanted_.registers.MarkAllChanged();

  // A job's batch may have been cut off in a glyph load, any other in a run.
  const bool starting = startup_.running();
  startup_.Begin(starting ? startup_.goal() : Goal::kIdle,
                 starting || sender_ == Sender::kJob ? kGlyphBytes : 1);
  // A reset may be under way, which allows no traffic. Without MISO, a job's
  // store or deferred clear has to be sat out too.
  const bool blind_job = !can_read() && job() != nullptr;
  Hold(chip_.timings.reset + Micros(blind_job ? OSDKIT_LONGEST_FIELD_US : 0));
}

}  // namespace osdkit::internal
