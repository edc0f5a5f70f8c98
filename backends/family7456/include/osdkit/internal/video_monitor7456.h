#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// Follows the video input through STAT, and believes a change once it has
// lasted.
class VideoMonitor7456 {
 public:
  std::optional<VideoStandard> input() const {
    if (input_ == Signal::kNone) return std::nullopt;
    return input_ == Signal::kPal ? VideoStandard::kPal : VideoStandard::kNtsc;
  }

  bool has_input() const { return input_ != Signal::kNone; }
  bool is_pal() const { return input_ == Signal::kPal; }

  // Believes `status` at once.
  void Reset(Stat status) {
    input_ = candidate_ = SignalOf(status);
    checks_ = 0;
  }

  // Whether this health check should read STAT too. Most need not, which keeps
  // upkeep cheap.
  bool WantsStatus() const {
    return candidate_ != input_ || checks_ + 1 >= kChecksBetweenReads;
  }
  void OnCheckWithoutStatus() { ++checks_; }

  // Returns whether input() has changed.
  bool OnStatus(Stat status) {
    const Signal seen = SignalOf(status);
    if (seen == input_ || seen != candidate_) checks_ = 0;
    candidate_ = seen;
    if (seen == input_ || ++checks_ < kReadsToBelieve) return false;
    Reset(status);
    return true;
  }

 private:
  enum class Signal : std::uint8_t { kNone, kPal, kNtsc };

  static constexpr int kChecksBetweenReads = 10;
  static constexpr int kReadsToBelieve = 8;

  // Some NTSC sources set neither of the two detection bits.
  static Signal SignalOf(Stat status) {
    if (status.Has(stat::kLossOfSync)) return Signal::kNone;
    return status.Has(stat::kPalDetected) ? Signal::kPal : Signal::kNtsc;
  }

  Signal input_ = Signal::kNone;
  Signal candidate_ = Signal::kNone;
  std::uint8_t checks_ = 0;
};

}  // namespace osdkit::internal
