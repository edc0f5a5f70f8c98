// Which procedure runs when: attempts, clocks, and a chip that is missing.

#include "osdkit/internal/startup7456.h"

#include <chrono>
#include <cstdint>
#include <utility>

#include "osdkit/font.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit::internal {
namespace {

constexpr Hertz kSlowClock = Megahertz(1);
// A failed start is tried slowly. If that works it is tried fast again, in case
// the fault had merely passed, and only then does the slow clock stay.
constexpr int kLastAttempt = 3;

// Far longer than a brown-out, which needs no help.
constexpr Micros kTimeToResetPin = std::chrono::seconds(1);

// The health check with the dearest cell; also enough for any step of a
// procedure.
constexpr int kSmallestStepBytes =
    HealthCheck7456::kMostBytes + Planner7456::kLargestWrite;
constexpr int kSmallestStepSelects = 3;

}  // namespace

void Startup7456::PowerUp(Driver7456& driver) {
  started_since_init_ = found_busy_ = false;
  Restart(driver);
  procedure_ = Procedure::kHardwareReset;
}

void Startup7456::Restart(Driver7456& driver) {
  driver.OnChipStarting();
  BeginAttempt(driver, Goal::kStart, 0);
}

void Startup7456::Resync(Driver7456& driver) {
  driver.Wake();
  Begin(Goal::kIdle, Procedure::kResync);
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

void Startup7456::BeginAttempt(Driver7456& driver, Goal goal, int attempt) {
  attempt_ = static_cast<std::uint8_t>(attempt);
  const bool slow = attempt % 2 != 0;
  driver.UseBus(slow ? kSlowClock : driver.capabilities().max_clock);
  driver.SetSmallestStep(
      driver.writer().Cost(kSmallestStepBytes, kSmallestStepSelects));
  driver.mutable_health().slow_clock = slow;
  dialect_ = driver.can_read() ? Dialect::kLean : Dialect::kPlain;
  Begin(goal, Procedure::kResync);
}

Work Startup7456::Prepare(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  const Health& health = engine.mutable_health();
  if (procedure_ == Procedure::kNone) {
    if (health.state == ChipState::kRunning) return Work::kNone;
    if (!engine.check_due()) return Work::kChipMissing;
    engine.SetCheckDue(false);
    Begin(Goal::kReprobe, Procedure::kResync);
  } else if (engine.step_too_small() && health.slow_clock &&
             goal_ != Goal::kIdle) {
    // Steps too small for the slow clock must not hold up the fast one for
    // good.
    OnLost(driver, health.last_fault);
    return Work::kChipMissing;
  }
  return AddSteps(driver);
}

// Moves past the batch's steps.
Cause Startup7456::Advance(Driver7456& driver) {
  first_ = end_;
  if (first_ < steps().size()) return Cause::kOk;
  first_ = 0;
  const Procedure last =
      driver.can_read() ? Procedure::kSelfTest : Procedure::kSoftwareReset;
  if (goal_ != Goal::kIdle && procedure_ != last) {
    procedure_ = static_cast<Procedure>(static_cast<int>(procedure_) + 1);
    return Cause::kOk;
  }
  procedure_ = Procedure::kNone;
  return goal_ == Goal::kIdle ? Cause::kOk : OnAttemptPassed(driver);
}

Cause Startup7456::OnAttemptPassed(Driver7456& driver) {
  Health& health = driver.mutable_health();
  if (health.slow_clock && attempt_ != kLastAttempt) {
    BeginAttempt(driver, goal_, attempt_ + 1);
    return Cause::kOk;
  }
  if (!std::exchange(started_since_init_, true) && driver.can_read()) {
    driver.OnFirstContact(status_, black_level_);
  }
  driver.OnTested(dialect_);
  if (!health.slow_clock) return Cause::kOk;
  health.last_fault = Cause::kClockTooFast;
  return goal_ == Goal::kStart ? Cause::kClockTooFast : Cause::kOk;
}

Cause Startup7456::OnAttemptFailed(Driver7456& driver, Cause cause) {
  Health& health = driver.mutable_health();
  health.last_fault = cause;
  if (cause != Cause::kNoChip) {
    found_busy_ = false;
    // It has never passed its test, so its flags may have told the truth.
    if (!started_since_init_) presence_ = {};
  }
  const BusProfile bus = driver.flight().bus().profile();
  const bool can_slow_down =
      !health.slow_clock && !bus.fixed_clock && bus.clock > kSlowClock;
  const bool still_silent = goal_ == Goal::kReprobe && cause == Cause::kNoChip;
  if (can_slow_down && !still_silent && goal_ != Goal::kIdle) {
    BeginAttempt(driver, goal_, attempt_ + 1);
    return Cause::kOk;
  }

  OnLost(driver, cause);
  if (driver.options().reset_pin == nullptr ||
      Since(since_, driver.clock().Now()) < kTimeToResetPin) {
    return cause;
  }
  procedure_ = Procedure::kHardwareReset;
  return Cause::kOk;
}

void Startup7456::OnLost(Driver7456& driver, Cause cause) {
  if (driver.mutable_health().state != ChipState::kMissing) {
    since_ = driver.clock().Now();
  }
  driver.OnChipLost(cause);
  // The next attempt starts fast, and may well fit a step that this one did
  // not.
  BeginAttempt(driver, Goal::kReprobe, 0);
  procedure_ = Procedure::kNone;
}

void Startup7456::OnFailed(Engine& engine, const Status& /*why*/) {
  Driver7456& driver = Driver7456::Of(engine);
  driver.ForgetAddress();
  // A reset may be under way, which allows no traffic.
  engine.Hold(wait7456::kReset);
  if (procedure_ == Procedure::kHardwareReset) return;
  const bool running = engine.mutable_health().state == ChipState::kRunning;
  Begin(running ? Goal::kIdle : goal_, Procedure::kResync);
}

}  // namespace osdkit::internal
