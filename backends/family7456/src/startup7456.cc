#include "osdkit/internal/startup7456.h"

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "startup_script7456.h"

namespace osdkit::internal {
namespace {

// Together 64 ms: longer than a power-on reset, the longest that a sound chip
// is busy.
constexpr Micros kPollPeriod{250};
constexpr int kMostBusyPolls = 255;

}  // namespace

void Startup7456::Begin(Goal goal, int escapes) {
  running_ = true;
  goal_ = goal;
  first_ = 0;
  escapes_left_ = static_cast<std::uint8_t>(escapes);
  busy_polls_ = 0;
  presence_ = {};
  dialect_ = Dialect::kPlain;
}

void Startup7456::Prepare(BatchWriter& writer) {
  const ScriptStep* step = &kStartupScript[first_];
  for (; step->address < Escapes::kAddress; ++step) {
    writer.Put(step->address, step->value);
  }
  last_ = static_cast<std::uint8_t>(step - kStartupScript);

  switch (step->address) {
    case Escapes::kAddress:
      escapes_sent_ = static_cast<std::uint8_t>(
          std::clamp<int>(writer.StrobeRoom(0), 1, escapes_left_));
      for (int i = 0; i < escapes_sent_; ++i) writer.Put(kEscape);
      return writer.EndStrobes();
    case Strobe::kAddress:
      writer.EndSelect();
      writer.Put(step->value, kEscape);
      return writer.EndStrobes();
    case Rest::kAddress:
      return;
    case AwaitIdle::kAddress:
      for (const std::uint8_t byte : presence_.reads()) writer.Put(byte);
      break;
    default:
      writer.Put(step->address, kEscape);
  }
  writer.KeepAnswers();
}

Cause Startup7456::OnSent(BusDevice& device, const Chip7456& chip) {
  const ScriptStep step = kStartupScript[last_];
  const std::uint8_t answer = device.writer().end()[-1];
  switch (step.address) {
    case Escapes::kAddress:
      escapes_left_ = static_cast<std::uint8_t>(escapes_left_ - escapes_sent_);
      if (escapes_left_ != 0) return Cause::kOk;
      break;
    case AwaitIdle::kAddress:
      return OnStatus(device);
    case Rest::kAddress:
      device.Hold(chip.timings.reset);
      break;
    case Strobe::kAddress:
      dialect_ = Dialect::kLean;
      break;
    default:
      if (step.address == ExpectCmal::kAddress) {
        const bool second_page = Cmal(answer).Has(cmal::kCa8);
        if (chip.has_second_page() && !second_page) return Cause::kWrongChip;
      } else if (answer != step.value) {
        if (last_ < kFirstLeanRead) return Cause::kSelfTestFailed;
        dialect_ = Dialect::kPlain;
      }
  }
  Advance(device);
  return Cause::kOk;
}

Cause Startup7456::OnStatus(BusDevice& device) {
  const std::uint8_t* answers = device.writer().answers();
  switch (presence_.OnAnswers(answers)) {
    case Presence::kUnknown:
      return Cause::kOk;
    case Presence::kAbsent:
      return Cause::kNoChip;
    case Presence::kBusy:
      if (goal_ == Goal::kReprobe) return Cause::kNoChip;
      device.Hold(kPollPeriod);
      return ++busy_polls_ < kMostBusyPolls ? Cause::kOk : Cause::kTimeout;
    case Presence::kIdle:
      break;
  }
  const auto black_level = AnswerTo<Osdbl>(PresencePoll::kOsdblRead, answers);
  if (last_ == kFirstAwait) {
    // Before the reset, which may make the chip look for its video anew.
    status_ = AnswerTo<Stat>(0, answers);
    black_level_ = black_level;
  } else if (osdbl::kTrim.Get(black_level) != osdbl::kTrim.Get(black_level_)) {
    // A misread trim would be written back for good.
    return Cause::kSelfTestFailed;
  }
  Advance(device);
  return Cause::kOk;
}

void Startup7456::Advance(const BusDevice& device) {
  int next = last_ + 1;
  constexpr int kSteps = std::ssize(kStartupScript);
  int end = goal_ == Goal::kIdle ? kFirstAwait + 1 : kSteps;
  // Without MISO there is nothing to wait for, and nothing to test after the
  // reset.
  if (!device.can_read() &&
      kStartupScript[next].address == AwaitIdle::kAddress) {
    if (next != kFirstAwait) end = 0;
    ++next;
  }
  first_ = static_cast<std::uint8_t>(next);
  running_ = next < end;
}

}  // namespace osdkit::internal
