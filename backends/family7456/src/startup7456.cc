#include "osdkit/internal/startup7456.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iterator>

#include "self_test7456.h"

namespace osdkit::internal {
namespace {

// Longer than a power-on reset, the longest that a sound chip is busy.
constexpr Micros kBusyDeadline = std::chrono::milliseconds(60);
constexpr Micros kPollPeriod{100};

constexpr auto kResetWrite = Accesses(vm0::kSoftwareReset);
constexpr auto kClearWrite = Accesses(dmm::kClear);
// OSDBL twice, since a misread trim would be written back for good.
constexpr auto kIdentityReads =
    Accesses(cmal::kCa8, kRead<Cmal>, Cmal(0), kRead<Osdbl>, kRead<Osdbl>);

void AddReads(BatchWriter& writer, absl::Span<const std::uint8_t> bytes) {
  if (writer.Append(bytes)) writer.KeepAnswers();
}

void AddTestWrite(BatchWriter& writer, const TestWrite& write) {
  if (write.strobed != 0 && writer.StrobeRoom(write.size) < 2) return;
  if (!writer.Append({write.bytes.data(), write.size})) return;
  if (write.strobed == 0) return;
  writer.end()[0] = write.strobed;
  writer.end()[1] = kEscape;
  writer.CommitStrobed(2);
}

}  // namespace

void Startup7456::Begin(Goal goal, int escapes) {
  goal_ = goal;
  Enter(Phase::kEndRun);
  count_ = static_cast<std::uint8_t>(escapes);
  dialect_ = Dialect::kPlain;
}

void Startup7456::Enter(Phase phase) {
  phase_ = phase;
  count_ = 0;
  deadline_.Stop();
  presence_ = {};
}

void Startup7456::Prepare(BatchWriter& writer) {
  switch (phase_) {
    case Phase::kEndRun:
      escapes_sent_ = static_cast<std::uint8_t>(
          std::min<int>(count_, writer.StrobeRoom(0)));
      if (escapes_sent_ == 0) return;
      std::fill_n(writer.end(), escapes_sent_, kEscape);
      return writer.CommitStrobed(escapes_sent_);
    case Phase::kAwaitIdle:
    case Phase::kAwaitReset:
      return AddReads(writer, presence_.reads());
    case Phase::kReset:
      writer.Append(kResetWrite);
      return;
    case Phase::kIdentify:
      return AddReads(writer, kIdentityReads);
    case Phase::kTestWrites:
      return AddTestWrite(writer, kTestWrites[count_]);
    case Phase::kTestReads:
      return AddReads(writer, Accesses(dmm::kEightBit, kTestReads[count_].high,
                                       kTestReads[count_].low, kRead<Dmdo>));
    case Phase::kClear:
      writer.Append(kClearWrite);
      return;
    case Phase::kDone:
      return;
  }
}

Cause Startup7456::OnSent(BusDevice& device, const Chip7456& chip) {
  const Cause cause = Advance(device, chip);
  if (cause != Cause::kOk) phase_ = Phase::kDone;
  return cause;
}

Cause Startup7456::Advance(BusDevice& device, const Chip7456& chip) {
  const bool blind = !device.can_read();
  switch (phase_) {
    case Phase::kEndRun:
      count_ = static_cast<std::uint8_t>(count_ - escapes_sent_);
      if (count_ != 0) break;
      Enter(!blind                 ? Phase::kAwaitIdle
            : goal_ == Goal::kIdle ? Phase::kDone
                                   : Phase::kReset);
      break;
    case Phase::kAwaitIdle:
    case Phase::kAwaitReset:
      return OnStatus(device);
    case Phase::kReset:
      device.Hold(chip.timings.reset);
      Enter(blind ? Phase::kDone : Phase::kAwaitReset);
      break;
    case Phase::kIdentify:
      return OnIdentity(device.writer().answers(), chip);
    case Phase::kTestWrites:
      if (++count_ == std::size(kTestWrites)) Enter(Phase::kTestReads);
      dialect_ = Dialect::kLean;
      break;
    case Phase::kTestReads:
      return OnTestRead(device.writer().answers());
    case Phase::kClear:
      device.Hold(chip.timings.clear);
      Enter(Phase::kDone);
      break;
    case Phase::kDone:
      break;
  }
  return Cause::kOk;
}

Cause Startup7456::OnStatus(BusDevice& device) {
  const std::uint8_t* answers = device.writer().answers();
  const Presence presence = presence_.OnAnswers(answers);
  if (presence == Presence::kUnknown) return Cause::kOk;
  if (presence == Presence::kAbsent) return Cause::kNoChip;
  if (presence == Presence::kBusy) {
    if (goal_ == Goal::kReprobe) return Cause::kNoChip;
    if (!deadline_.started()) {
      deadline_.Start(device.clock().Now(), kBusyDeadline);
    } else if (deadline_.Left(device.batch_start()) == Micros::zero()) {
      return Cause::kTimeout;
    }
    device.Hold(kPollPeriod);
  } else if (phase_ == Phase::kAwaitReset) {
    Enter(Phase::kIdentify);
  } else {
    // Before the reset, which may make the chip look for its video anew.
    status_ = AnswerTo<Stat>(0, answers);
    Enter(goal_ == Goal::kIdle ? Phase::kDone : Phase::kReset);
  }
  return Cause::kOk;
}

Cause Startup7456::OnIdentity(const std::uint8_t* answers,
                              const Chip7456& chip) {
  black_level_ = AnswerTo<Osdbl>(3, answers);
  if (black_level_ != AnswerTo<Osdbl>(4, answers))
    return Cause::kSelfTestFailed;
  // Judged after the test, so that bad wiring is not taken for another chip.
  wrong_chip_ =
      chip.has_second_page() && !AnswerTo<Cmal>(1, answers).Has(cmal::kCa8);
  Enter(Phase::kTestWrites);
  return Cause::kOk;
}

Cause Startup7456::OnTestRead(const std::uint8_t* answers) {
  constexpr unsigned kDefinedAttributes =
      (attribute::kLocalBackground | attribute::kBlink | attribute::kInvert)
          .bits;
  const TestRead& read = kTestReads[count_];
  unsigned value = AnswerTo<Dmdo>(3, answers).bits;
  if (read.high.Has(dmah::kAttributeByte)) value &= kDefinedAttributes;
  if (value != read.expected.bits) {
    if (read.dialect == Dialect::kPlain) return Cause::kSelfTestFailed;
    dialect_ = Dialect::kPlain;
  }
  if (++count_ == std::size(kTestReads)) {
    if (wrong_chip_) return Cause::kWrongChip;
    Enter(Phase::kClear);
  }
  return Cause::kOk;
}

}  // namespace osdkit::internal
