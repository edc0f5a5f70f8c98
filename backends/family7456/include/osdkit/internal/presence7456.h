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

// Finds out by reading whether a chip is there and idle. It reads STAT alone
// until that shows no power-on reset, during which nothing else may be touched.
class PresencePoll {
 public:
  static constexpr auto kReads =
      Accesses(kRead<Stat>, kRead<Dmm>, kRead<Vm0>, kRead<Osdbl>);
  static constexpr int kVm0Read = 2;
  static constexpr int kOsdblRead = 3;

  absl::Span<const std::uint8_t> reads() const {
    return {kReads.data(), out_of_reset_ ? kReads.size() : 2};
  }

  Presence OnAnswers(const std::uint8_t* answers) {
    const auto status = AnswerTo<Stat>(0, answers);
    if (status == stat::kNobody) return Presence::kAbsent;
    const bool read_all = out_of_reset_;
    out_of_reset_ = !status.Has(stat::kResetMode);
    if (!out_of_reset_) return Presence::kBusy;
    if (!read_all) return Presence::kUnknown;

    // OSDBL is not zero after power-on, nor is VM0 once osdkit has written it.
    if ((status.bits | AnswerTo<Vm0>(kVm0Read, answers).bits |
         AnswerTo<Osdbl>(kOsdblRead, answers).bits) == 0) {
      return Presence::kAbsent;
    }
    const bool busy = status.Has(stat::kCharacterMemoryBusy) ||
                      AnswerTo<Dmm>(1, answers).Has(dmm::kClear);
    return busy ? Presence::kBusy : Presence::kIdle;
  }

 private:
  bool out_of_reset_ = false;
};

}  // namespace osdkit::internal
