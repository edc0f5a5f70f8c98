// Which procedure runs when: attempts, clocks, and a chip that is missing.

#include "osdkit/internal/startup7456.h"

#include <chrono>
#include <cstdint>
#include <utility>

#include "osdkit/font.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit::internal {
namespace {

constexpr Hertz kSlowClock = Megahertz(1);
// A failed start is tried slowly. If that works it is tried fast again, in case
// the fault had merely passed, and only then does the slow clock stay.
constexpr int kLastAttempt = 3;

// Far longer than a brown-out, which needs no help.
constexpr Micros32 kTimeToResetPin = std::chrono::seconds(1);

// The health check with the dearest cell; also enough for any step of a
// procedure.
constexpr int kSmallestStepBytes = kCheckBytes7456 + Planner7456::kLargestWrite;
constexpr int kSmallestStepSelects = 3;

}  // namespace

void Startup7456::PowerUp() {
  started_since_init_ = found_busy_ = false;
  Restart();
  procedure_ = Procedure::kHardwareReset;
}

void Startup7456::Begin(Goal goal, Procedure first) {
  goal_ = goal;
  procedure_ = first;
  first_ = 0;
  // Another firmware, or noise, may have left the chip in a glyph load.
  escapes_left_ = goal == Goal::kIdle ? 1 : kGlyphBytes;
  presence_.Restart();
  if (goal != Goal::kIdle) cell_reads_ = CellReads::kUntried;
}

void Startup7456::BeginAttempt(Goal goal, int attempt) {
  attempt_ = static_cast<std::uint8_t>(attempt);
  const bool slow = attempt % 2 != 0;
  link_.UseBus(chip_, slow ? kSlowClock : chip_.max_clock);
  link_.SetSmallestStep(
      link_.writer().Cost(kSmallestStepBytes, kSmallestStepSelects));
  health_.slow_clock = slow;
  findings_.dialect = link_.can_read() ? Dialect::kLean : Dialect::kPlain;
  Begin(goal, Procedure::kResync);
}

Work Startup7456::Prepare(Patience patience) {
  // Steps too small for the slow clock must not hold up the fast one for good.
  if (link_.step_too_small() && health_.slow_clock && goal_ != Goal::kIdle) {
    GiveUp(health_.last_fault);
    return Work::kChipMissing;
  }
  return AddSteps(patience);
}

// Moves past the batch's steps.
Cause Startup7456::Advance() {
  first_ = end_;
  if (first_ < steps().size()) return Cause::kOk;
  first_ = 0;
  const Procedure last =
      link_.can_read() ? Procedure::kSelfTest : Procedure::kSoftwareReset;
  if (goal_ != Goal::kIdle && procedure_ != last) {
    procedure_ = static_cast<Procedure>(static_cast<int>(procedure_) + 1);
    if (procedure_ == Procedure::kSoftwareReset) listener_.OnReset();
    return Cause::kOk;
  }
  procedure_ = Procedure::kNone;
  return goal_ == Goal::kIdle ? Cause::kOk : OnAttemptPassed();
}

Cause Startup7456::OnAttemptPassed() {
  if (health_.slow_clock && attempt_ != kLastAttempt) {
    BeginAttempt(goal_, attempt_ + 1);
    return Cause::kOk;
  }
  record_ = Record::kHasWorked;
  findings_.is_first_contact =
      !std::exchange(started_since_init_, true) && link_.can_read();
  listener_.OnPassed(findings_);
  if (!health_.slow_clock) return Cause::kOk;
  health_.last_fault = Cause::kClockTooFast;
  return goal_ == Goal::kStart ? Cause::kClockTooFast : Cause::kOk;
}

Cause Startup7456::OnAttemptFailed(Cause cause) {
  health_.last_fault = cause;
  if (cause != Cause::kNoChip) {
    found_busy_ = false;
    // It has never passed its test, so its flags may have told the truth.
    if (!started_since_init_) presence_ = {};
  }
  const BusProfile bus = link_.flight().bus().profile();
  const bool can_slow_down =
      !health_.slow_clock && !bus.fixed_clock && bus.clock > kSlowClock;
  const bool still_silent = goal_ == Goal::kReprobe && cause == Cause::kNoChip;
  if (can_slow_down && !still_silent && goal_ != Goal::kIdle) {
    BeginAttempt(goal_, attempt_ + 1);
    return Cause::kOk;
  }

  if (health_.state != ChipState::kMissing) since_ = link_.now();
  const bool silent = presence_.absent() && record_ != Record::kNeverWorked;
  const bool pulses = reset_pin_ != nullptr &&
                      Since(since_, link_.now()) >= kTimeToResetPin &&
                      !(silent && record_ == Record::kHasWorkedAndBeenReset);
  if (silent && !pulses) {
    listener_.OnSilence();
    EndAttempts();
    return Cause::kOk;
  }
  GiveUp(cause);
  if (!pulses) return cause;
  if (silent) record_ = Record::kHasWorkedAndBeenReset;
  procedure_ = Procedure::kHardwareReset;
  return Cause::kOk;
}

void Startup7456::GiveUp(Cause cause) {
  if (health_.state != ChipState::kMissing) since_ = link_.now();
  listener_.OnGivenUp(cause);
  EndAttempts();
}

void Startup7456::EndAttempts() {
  // The next attempt starts fast, and may well fit a step that this one did
  // not.
  BeginAttempt(Goal::kReprobe, 0);
  procedure_ = Procedure::kNone;
}

void Startup7456::OnBusError() {
  // A reset may be under way, which allows no traffic.
  link_.Hold(wait7456::kReset);
  if (procedure_ == Procedure::kHardwareReset) return;
  const bool running = health_.state == ChipState::kRunning;
  Begin(running ? Goal::kIdle : goal_, Procedure::kResync);
}

}  // namespace osdkit::internal
