#include "osdkit/internal/video_monitor7456.h"

#include <algorithm>
#include <chrono>
#include <cstdint>

namespace osdkit::internal {
namespace {

constexpr Micros32 kTimeToBelieve = std::chrono::milliseconds(140);

// The pause between readings varies, or a signal that comes and goes could keep
// step with them.
constexpr Micros32 kShortestPause = std::chrono::milliseconds(128);
constexpr Micros32 kPauseStep = std::chrono::milliseconds(16);
constexpr int kPauses = 8;

// A weak signal stays a candidate, and a lone stray reading soon does not.
constexpr int kCreditPerReading = 8;
constexpr int kMostCredit = 4 * kCreditPerReading;

}  // namespace

bool VideoMonitor7456::WantsStatus(Instant now) const {
  return candidate_ != input_ ||
         Since(since_, now) >=
             kShortestPause + readings_ % kPauses * kPauseStep;
}

bool VideoMonitor7456::OnStatus(Stat status, Instant now) {
  ++readings_;
  const Signal seen = SignalOf(status);
  // Without sync, a reading says nothing of the standard.
  if (seen == Signal::kNone && credit_ > 0) {
    --credit_;
    return false;
  }
  if (seen != candidate_ || seen == input_) {
    candidate_ = seen;
    credit_ = 0;
    since_ = now;
  }
  if (seen == input_) return false;
  if (Since(since_, now) >= kTimeToBelieve) {
    Reset(status, now);
    return true;
  }
  if (seen != Signal::kNone) {
    credit_ = static_cast<std::uint8_t>(
        std::min(credit_ + kCreditPerReading, kMostCredit));
  }
  return false;
}

}  // namespace osdkit::internal
