#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

enum class Presence : std::uint8_t {
  // The next reads will tell.
  kUnknown,
  kAbsent,
  kBusy,
  kIdle,
};

// The flags by which a chip says that it is busy, each in its place in STAT or
// DMM.
struct BusyFlags : Bits<BusyFlags, std::uint8_t> {
  using Bits::Bits;
};

namespace busy {
inline constexpr BusyFlags kNone{0};
inline constexpr BusyFlags kResetting{stat::kResetMode.bits};
inline constexpr BusyFlags kCharacterMemory{stat::kCharacterMemoryBusy.bits};
inline constexpr BusyFlags kClearing{dmm::kClear.bits};
}  // namespace busy

// Finds out by reading whether a chip is there and idle. It reads STAT alone
// until that shows no power-on reset, during which nothing else may be touched.
class PresencePoll {
 public:
  static constexpr auto kReads =
      Accesses(kRead<Stat>, kRead<Dmm>, kRead<Vm0>, kRead<Osdbl>);
  static constexpr int kDmmRead = 1;
  static constexpr int kVm0Read = 2;
  static constexpr int kOsdblRead = 3;

  absl::Span<const std::uint8_t> reads() const {
    return {kReads.data(), out_of_reset_ ? kReads.size() : 2};
  }

  Presence OnAnswers(const std::uint8_t* answers) {
    return last_ = Judge(answers);
  }
  // By the last answers since Restart().
  bool absent() const { return last_ == Presence::kAbsent; }

  // The chip may have been reset since the last answers.
  void Restart() {
    out_of_reset_ = false;
    last_ = Presence::kUnknown;
  }

  // In the last answers.
  BusyFlags shown() const { return shown_; }

  // Some clones work with a flag that is set for good. A stuck flag is not
  // waited for, so its fixed wait must be kept.
  void TakeShownAsStuck() { stuck_ = stuck_ | shown_; }
  bool IsStuck(BusyFlags any) const { return stuck_.Has(any); }
  bool any_stuck() const { return stuck_ != busy::kNone; }
  // By a flag that can be believed.
  bool IsCharacterMemoryBusy(Stat status) const {
    return status.Has(stat::kCharacterMemoryBusy) &&
           !IsStuck(busy::kCharacterMemory);
  }

 private:
  Presence Judge(const std::uint8_t* answers) {
    const auto status = AnswerTo<Stat>(0, answers);
    if (status == stat::kNobody) return Presence::kAbsent;
    shown_ =
        BusyFlags(status.bits) & (busy::kResetting | busy::kCharacterMemory);
    const bool read_all = out_of_reset_;
    out_of_reset_ = !shown_.Has(busy::kResetting) || IsStuck(busy::kResetting);
    if (!out_of_reset_) return Presence::kBusy;
    if (!read_all) return Presence::kUnknown;

    // OSDBL is not zero after power-on, nor is VM0 once osdkit has written it.
    if ((status.bits | AnswerTo<Vm0>(kVm0Read, answers).bits |
         AnswerTo<Osdbl>(kOsdblRead, answers).bits) == 0) {
      return Presence::kAbsent;
    }
    shown_ = shown_ | (BusyFlags(AnswerTo<Dmm>(kDmmRead, answers).bits) &
                       busy::kClearing);
    return shown_.With(stuck_, false) == busy::kNone ? Presence::kIdle
                                                     : Presence::kBusy;
  }

  Presence last_ = Presence::kUnknown;
  bool out_of_reset_ = false;
  BusyFlags shown_ = busy::kNone;
  BusyFlags stuck_ = busy::kNone;
};

}  // namespace osdkit::internal
