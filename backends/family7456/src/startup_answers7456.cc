// Running a procedure: what the chip's answers to its steps mean.

#include <chrono>
#include <cstdint>
#include <utility>

#include "osdkit/internal/startup7456.h"
#include "procedure_steps7456.h"

namespace osdkit::internal {
namespace {

constexpr Micros32 kIdlePollPeriod{250};
// Longer than a power-on reset, the longest that a sound chip is busy.
constexpr Micros32 kIdleDeadline = std::chrono::milliseconds(64);
// For a software reset or a clear, which INAV gives 2 ms.
constexpr Micros32 kClearDeadline = std::chrono::milliseconds(4);
constexpr Micros32 kStorePollPeriod{50};
// Four times a MAX7456's store, since nothing tells one from a DP7456.
constexpr Micros32 kStoreDeadline = std::chrono::milliseconds(40);

}  // namespace

Cause Startup7456::OnSent() {
  const std::uint8_t* answers = link_.writer().answers();
  for (int index = first_; index < end_; ++index) {
    const ProcedureStep& step = steps()[index];
    const Cause cause = Judge(step, answers);
    if (cause == Cause::kBusy) return Cause::kOk;
    if (cause != Cause::kOk) return OnAttemptFailed(cause);
    answers += step.size;
  }
  return Advance();
}

// Cause::kBusy has the step, which is alone in its batch, sent again.
Cause Startup7456::Judge(const ProcedureStep& step,
                         const std::uint8_t* answers) {
  if (step.action == Action::kAwaitIdle) return OnPolled(answers);
  if (step.size == 0) return Cause::kOk;
  const std::uint8_t answer = answers[step.size - 1];
  switch (step.action) {
    case Action::kAwaitCharacterMemory:
      if (Stat(answer) == stat::kNobody) return Cause::kNoChip;
      if (presence_.IsCharacterMemoryBusy(Stat(answer))) {
        if (KeepWaiting(kStorePollPeriod, kStoreDeadline)) return Cause::kBusy;
        // Power that has just come back sets the flag too.
        const bool was_reset = Stat(answer).Has(stat::kResetMode) &&
                               !presence_.IsStuck(busy::kResetting);
        return was_reset ? Cause::kNoChip : Cause::kTimeout;
      }
      found_busy_ = false;
      break;
    case Action::kExpect:
    case Action::kExpectIfLean:
      return JudgeCell(step, answers);
    case Action::kExpectCa8:
      if (chip_.Has(Feature::kSecondGlyphPage) &&
          !Cmal(answer).Has(cmal::kCa8)) {
        return Cause::kWrongChip;
      }
      break;
    default:
      break;
  }
  return Cause::kOk;
}

// No shipping driver reads cells, so a clone may lack that. But nothing else
// could show that a chip with a stuck flag works.
Cause Startup7456::JudgeCell(const ProcedureStep& step,
                             const std::uint8_t* answers) {
  const std::uint8_t answer = answers[step.size - 1];
  const bool dead = (answer == 0 || answer == UINT8_MAX) &&
                    AnswerTo<Osdm>(0, answers) == osdm::kDefault &&
                    !presence_.any_stuck();
  if (cell_reads_ == CellReads::kUntried) {
    cell_reads_ = dead ? CellReads::kDead : CellReads::kWork;
  }
  if (reads_cells() && answer == step.operand) return Cause::kOk;
  findings_.dialect = Dialect::kPlain;
  const bool excused =
      reads_cells() ? step.action == Action::kExpectIfLean : dead;
  return excused ? Cause::kOk : Cause::kSelfTestFailed;
}

Cause Startup7456::OnPolled(const std::uint8_t* answers) {
  const Presence found = presence_.OnAnswers(answers);
  if (found == Presence::kUnknown) return Cause::kBusy;
  if (found == Presence::kBusy) return OnFlagsSet();

  Cause cause = Cause::kOk;
  if (found == Presence::kAbsent) {
    cause = Cause::kNoChip;
  } else if (procedure_ == Procedure::kResync) {
    // Now, as a reset may make the chip look for its video anew.
    findings_.status = AnswerTo<Stat>(0, answers);
    findings_.black_level = AnswerTo<Osdbl>(PresencePoll::kOsdblRead, answers);
    on_other_sync_ =
        !started_since_init_ && AnswerTo<Vm0>(PresencePoll::kVm0Read, answers)
                                    .Has(vm0::kFixedSync | vm0::kSyncInPin);
  } else if (procedure_ == Procedure::kSoftwareReset) {
    cause = JudgeReset(answers);
  }
  if (cause != Cause::kBusy) found_busy_ = false;
  return cause;
}

// A flag that outlasts its time does not stop a start: the self-test decides.
Cause Startup7456::OnFlagsSet() {
  const bool first_look = procedure_ == Procedure::kResync;
  const bool probing = first_look && goal_ == Goal::kReprobe;
  Micros32 deadline = kClearDeadline;
  if (first_look) deadline = kIdleDeadline;
  if (KeepWaiting(kIdlePollPeriod, deadline)) {
    return probing ? Cause::kNoChip : Cause::kBusy;
  }
  // This flag has worked before, so a store hangs.
  if (started_since_init_ && presence_.shown().Has(busy::kCharacterMemory) &&
      !presence_.IsStuck(busy::kCharacterMemory)) {
    return probing ? Cause::kNoChip : Cause::kTimeout;
  }
  presence_.TakeShownAsStuck();
  return Cause::kBusy;
}

Cause Startup7456::JudgeReset(const std::uint8_t* answers) {
  // On another sync the chip reported no video, whatever was at its input
  // (table 1).
  if (on_other_sync_) findings_.status = AnswerTo<Stat>(0, answers);
  const bool taken = AnswerTo<Vm0>(PresencePoll::kVm0Read, answers) == Vm0(0);
  // A misread trim would be written back for good.
  const auto read = AnswerTo<Osdbl>(PresencePoll::kOsdblRead, answers);
  const bool steady =
      osdbl::kTrim.Get(std::exchange(findings_.black_level, read)) ==
      osdbl::kTrim.Get(read);
  if (taken && (steady || started_since_init_)) return Cause::kOk;
  if (KeepWaiting(kIdlePollPeriod, kClearDeadline)) return Cause::kBusy;
  findings_.black_level = osdbl::kUnknown;
  if (taken) return Cause::kOk;
  return presence_.any_stuck() ? Cause::kTimeout : Cause::kSelfTestFailed;
}

// Only a poll that began after the deadline can show that it was missed.
bool Startup7456::KeepWaiting(Micros32 poll_period, Micros32 deadline) {
  if (!std::exchange(found_busy_, true)) {
    busy_since_ = link_.now();
  } else if (Since(busy_since_, link_.flight().start()) > deadline) {
    return false;
  }
  link_.Hold(poll_period);
  return true;
}

}  // namespace osdkit::internal
