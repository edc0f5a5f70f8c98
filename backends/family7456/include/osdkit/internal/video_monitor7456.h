#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// Follows the video input through STAT. It believes a change once readings some
// time apart agree on it.
class VideoMonitor7456 {
 public:
  std::optional<VideoStandard> input() const {
    if (input_ == Signal::kNone) return std::nullopt;
    return input_ == Signal::kPal ? VideoStandard::kPal : VideoStandard::kNtsc;
  }

  bool has_input() const { return input_ != Signal::kNone; }
  bool is_pal() const { return input_ == Signal::kPal; }

  // Believes `status` at once.
  void Reset(Stat status, Instant now) {
    input_ = candidate_ = SignalOf(status);
    credit_ = 0;
    since_ = now;
  }

  // Whether this health check should read STAT too. Most need not, which keeps
  // upkeep cheap.
  bool WantsStatus(Instant now) const;

  // Returns whether input() has changed.
  bool OnStatus(Stat status, Instant now);

 private:
  enum class Signal : std::uint8_t { kNone, kPal, kNtsc };

  // Some NTSC sources set neither of the two detection bits.
  static Signal SignalOf(Stat status) {
    if (status.Has(stat::kLossOfSync)) return Signal::kNone;
    return status.Has(stat::kPalDetected) ? Signal::kPal : Signal::kNtsc;
  }

  Signal input_ = Signal::kNone;
  Signal candidate_ = Signal::kNone;
  // How many readings without sync the candidate outlasts.
  std::uint8_t credit_ = 0;
  std::uint8_t readings_ = 0;
  // When the candidate was first seen or, while it is the input, last.
  Instant since_;
};

}  // namespace osdkit::internal
