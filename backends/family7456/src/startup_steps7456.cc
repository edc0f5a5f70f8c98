// Running a procedure: its steps into batches.

#include <algorithm>
#include <cstdint>

#include "osdkit/internal/startup7456.h"
#include "osdkit/internal/timings7456.h"
#include "osdkit_timings.h"
#include "procedures7456.h"

namespace osdkit::internal {
namespace {

constexpr Micros32 kVideoLock{2 * OSDKIT_LONGEST_FIELD_US};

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
      procedure::kSelfTest, procedure::kCharacterMemory};
  return kProcedures[static_cast<int>(procedure_)];
}

Work Startup7456::AddSteps(Patience patience) {
  Added added = Added::kAll;
  for (end_ = first_; end_ < steps().size() && added == Added::kAll;) {
    added = Add(steps()[end_], patience);
    if (added == Added::kTooEarly) return Work::kChipMissing;
    if (added != Added::kNotAll) ++end_;
  }
  if (!link_.writer().empty() || end_ == first_) return Work::kMore;
  // Steps that sent nothing cannot have failed.
  Advance();
  return Work::kAgain;
}

Startup7456::Added Startup7456::Add(const ProcedureStep& step,
                                    Patience patience) {
  BatchWriter& writer = link_.writer();
  const absl::Span<const std::uint8_t> bytes(step.bytes, step.size);
  switch (step.action) {
    case Action::kSetResetPin:
      // If the pin fails, either the software reset does its work or the chip
      // stays in reset and is reported missing.
      if (reset_pin_ != nullptr) {
        listener_.OnReset();
        reset_pin_->Set(static_cast<Level>(step.operand)).IgnoreError();
      }
      since_ = link_.now();
      return Added::kAllAndEndsBatch;
    case Action::kWait:
      return AddWait(static_cast<Delay>(step.operand), patience);
    case Action::kEndAutoIncrement:
      escapes_left_ -=
          static_cast<std::uint8_t>(AddEscapes(writer, escapes_left_));
      return escapes_left_ == 0 ? Added::kAllAndEndsBatch : Added::kNotAll;
    case Action::kAwaitIdle:
      if (!link_.can_read()) return Added::kAll;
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

Startup7456::Added Startup7456::AddWait(Delay delay, Patience patience) {
  Micros32 length = wait7456::kReset;
  if (!link_.can_read()) length = wait7456::kUnpolledReset;
  if (delay == Delay::kVideoLock) {
    if (!on_other_sync_) return Added::kAll;
    length = kVideoLock;
  } else if (delay != Delay::kReset) {
    const bool pulse = delay == Delay::kResetPulse;
    if (pulse && reset_pin_ == nullptr) return Added::kAll;
    length = (pulse ? wait7456::kResetPulse : wait7456::kPowerOn) -
             Since(since_, link_.now());
    if (length < Micros32::zero()) return Added::kAll;
    // A flush does not wait for a missing chip.
    if (goal_ == Goal::kReprobe && patience == Patience::kNone) {
      return Added::kTooEarly;
    }
  }
  link_.Hold(length);
  return Added::kAllAndEndsBatch;
}

}  // namespace osdkit::internal
