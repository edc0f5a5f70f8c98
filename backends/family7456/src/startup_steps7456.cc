// Running a procedure: its steps into batches, and their answers.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>

#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/startup7456.h"
#include "osdkit_timings.h"
#include "procedures7456.h"

namespace osdkit::internal {
namespace {

constexpr Micros kResetPulse{1};
constexpr Micros kVideoLock{2 * OSDKIT_LONGEST_FIELD_US};

constexpr Micros kIdlePollPeriod{250};
// Longer than a power-on reset, the longest that a sound chip is busy.
constexpr Micros kIdleDeadline = std::chrono::milliseconds(64);
constexpr Micros kStorePollPeriod{50};
// Twice a MAX7456's store, since nothing tells one from a DP7456.
constexpr Micros kStoreDeadline = std::chrono::milliseconds(25);

}  // namespace

int AddEscapes(BatchWriter& writer, int most) {
  const int count = std::min(writer.StrobeRoom(0), most);
  if (count <= 0) return 0;
  writer.EndSelect();
  for (int i = 0; i < count; ++i) writer.Put(kEscape);
  writer.EndStrobes();
  return count;
}

absl::Span<const ProcedureStep> Startup7456::steps() const {
  // By Procedure.
  static constexpr absl::Span<const ProcedureStep> kProcedures[] = {
      procedure::kHardwareReset, procedure::kResync, procedure::kSoftwareReset,
      procedure::kSelfTest, procedure::kStore};
  return kProcedures[static_cast<int>(procedure_)];
}

Work Startup7456::AddSteps(Driver7456& driver) {
  Added added = Added::kAll;
  for (end_ = first_; end_ < steps().size() && added == Added::kAll;) {
    added = Add(driver, steps()[end_]);
    if (added == Added::kTooEarly) return Work::kChipMissing;
    if (added != Added::kNotAll) ++end_;
  }
  if (!driver.writer().empty() || end_ == first_) return Work::kMore;
  // Steps that sent nothing cannot have failed.
  Advance(driver);
  return Work::kAgain;
}

Startup7456::Added Startup7456::Add(Driver7456& driver,
                                    const ProcedureStep& step) {
  BatchWriter& writer = driver.writer();
  const absl::Span<const std::uint8_t> bytes(step.bytes, step.size);
  switch (step.action) {
    case Action::kSetResetPin:
      // If the pin fails, either the software reset does its work or the chip
      // stays in reset and is reported missing.
      if (OutputPin* const pin = driver.options().reset_pin) {
        pin->Set(static_cast<Level>(step.operand)).IgnoreError();
      }
      since_ = driver.clock().Now();
      return Added::kAllAndEndsBatch;
    case Action::kWait:
      return AddWait(driver, static_cast<Delay>(step.operand));
    case Action::kEndAutoIncrement:
      escapes_left_ -=
          static_cast<std::uint8_t>(AddEscapes(writer, escapes_left_));
      return escapes_left_ == 0 ? Added::kAllAndEndsBatch : Added::kNotAll;
    case Action::kAwaitIdle:
      if (!driver.can_read()) return Added::kAll;
      writer.KeepAnswers();
      return writer.TryPut(presence_.reads()) ? Added::kAllAndEndsBatch
                                              : Added::kNotAll;
    case Action::kWriteAndStrobe:
      if (writer.StrobeRoom(step.size) < 2) return Added::kNotAll;
      writer.TryPut(bytes);
      writer.EndSelect();
      writer.Put(step.operand, kEscape);
      writer.EndStrobes();
      return Added::kAllAndEndsBatch;
    default:
      if (step.action != Action::kWrite) writer.KeepAnswers();
      return writer.TryPut(bytes) ? Added::kAll : Added::kNotAll;
  }
}

Startup7456::Added Startup7456::AddWait(Driver7456& driver, Delay delay) {
  const Timings7456& timings = driver.chip().timings;
  Micros length = timings.reset;
  if (delay == Delay::kResetPulse) {
    length = kResetPulse;
  } else if (delay == Delay::kVideoLock) {
    if (!on_other_sync_) return Added::kAll;
    length = kVideoLock;
  } else if (delay == Delay::kPowerOn) {
    length = timings.power_on - Since(since_, driver.clock().Now());
    if (length < Micros::zero()) return Added::kAll;
    // A flush does not wait for a missing chip.
    if (goal_ == Goal::kReprobe && !driver.has_job()) return Added::kTooEarly;
  }
  driver.Hold(length);
  return Added::kAllAndEndsBatch;
}

Cause Startup7456::OnSent(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  const std::uint8_t* answers = engine.writer().answers();
  for (int index = first_; index < end_; ++index) {
    const ProcedureStep& step = steps()[index];
    const Cause cause = Judge(driver, step, answers);
    if (cause == Cause::kBusy) return Cause::kOk;
    if (cause != Cause::kOk) return OnAttemptFailed(driver, cause);
    answers += step.size;
  }
  return Advance(driver);
}

// Cause::kBusy has the step, which is alone in its batch, sent again.
Cause Startup7456::Judge(Driver7456& driver, const ProcedureStep& step,
                         const std::uint8_t* answers) {
  if (step.action == Action::kAwaitIdle) return OnPolled(driver, answers);
  if (step.size == 0) return Cause::kOk;
  const std::uint8_t answer = answers[step.size - 1];
  switch (step.action) {
    case Action::kAwaitCharacterMemory:
      if (Stat(answer).Has(stat::kResetMode)) return Cause::kNoChip;
      if (!Stat(answer).Has(stat::kCharacterMemoryBusy)) break;
      return OnBusy(driver, kStorePollPeriod, kStoreDeadline);
    case Action::kExpect:
      if (answer != step.operand) return Cause::kSelfTestFailed;
      break;
    case Action::kExpectIfLean:
      if (answer != step.operand) dialect_ = Dialect::kPlain;
      break;
    case Action::kExpectCa8:
      if (driver.chip().has_second_page() && !Cmal(answer).Has(cmal::kCa8)) {
        return Cause::kWrongChip;
      }
      break;
    default:
      break;
  }
  return Cause::kOk;
}

Cause Startup7456::OnPolled(Driver7456& driver, const std::uint8_t* answers) {
  switch (presence_.OnAnswers(answers)) {
    case Presence::kUnknown:
      return Cause::kBusy;
    case Presence::kAbsent:
      return Cause::kNoChip;
    case Presence::kBusy:
      if (goal_ == Goal::kReprobe) return Cause::kNoChip;
      return OnBusy(driver, kIdlePollPeriod, kIdleDeadline);
    case Presence::kIdle:
      break;
  }
  const bool before_reset = procedure_ == Procedure::kResync;
  // A reset may make the chip look for its video anew. But on another sync it
  // reports none, whatever is at its input (table 1).
  if (before_reset || on_other_sync_) status_ = AnswerTo<Stat>(0, answers);
  const auto black_level = AnswerTo<Osdbl>(PresencePoll::kOsdblRead, answers);
  if (before_reset) {
    black_level_ = black_level;
    on_other_sync_ =
        !started_since_init_ && AnswerTo<Vm0>(PresencePoll::kVm0Read, answers)
                                    .Has(vm0::kFixedSync | vm0::kSyncInPin);
  } else if (osdbl::kTrim.Get(black_level) != osdbl::kTrim.Get(black_level_)) {
    // A misread trim would be written back for good.
    return Cause::kSelfTestFailed;
  }
  return Cause::kOk;
}

// Only a poll that began after the deadline can show that it was missed.
Cause Startup7456::OnBusy(Driver7456& driver, Micros poll_period,
                          Micros deadline) {
  if (!std::exchange(found_busy_, true)) {
    since_ = driver.clock().Now();
  } else if (Since(since_, driver.flight().start()) > deadline) {
    return Cause::kTimeout;
  }
  driver.Hold(poll_period);
  return Cause::kBusy;
}

}  // namespace osdkit::internal
