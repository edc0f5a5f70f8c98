#include "osdkit/internal/volatile_reload.h"

#include <algorithm>
#include <bit>
#include <chrono>

#include "osdkit/glyph_memory.h"

namespace osdkit::internal {
namespace {

using std::chrono::milliseconds;

// In a round, no glyph is begun later than the first and no batch later than
// the second. That leaves a dozen frames of the promised 400 ms for a store to
// end and for the picture to catch up.
constexpr Micros32 kLastGlyph = milliseconds(4);
constexpr Micros32 kLastBatch = milliseconds(160);
// However slow the steps: the first may only prepare the second.
constexpr int kLeastBatches = 2;

constexpr Micros32 kShortestRest = milliseconds(10);
constexpr Micros32 kLongestRest = milliseconds(400);
// Stores are likeliest to be lost just after a brown-out, so a glyph is tried
// again later, a bounded number of times.
constexpr Micros32 kRestAfterFailure = milliseconds(250);
constexpr int kMostFailures = 20;

}  // namespace

Work VolatileReload::Prepare(Link& link, const ScreenBuffer& screen,
                             bool blocking) {
  if (!has_work() && !in_round()) return Work::kNone;
  const Instant now = link.now();
  if (in_round()) return PrepareRound(link, screen, now);

  if (phase_ == Phase::kShowing) {
    if (blocking && !link.writer().empty()) return Work::kMore;
    phase_ = Phase::kResting;
    rest_.Start(now,
                std::clamp(Since(hidden_at_, now),
                           round_failed_ ? kRestAfterFailure : kShortestRest,
                           kLongestRest));
    // One round is as long as a flush should take.
    if (blocking) return Work::kDone;
  }
  if (rest_.Left(now) != Micros32::zero()) return Work::kNone;

  phase_ = Phase::kRound;
  hidden_at_ = now;
  batches_in_round_ = 0;
  round_failed_ = false;
  update_.OnInterrupted();
  return Work::kAgain;
}

Work VolatileReload::PrepareRound(Link& link, const ScreenBuffer& screen,
                                  Instant now) {
  const Micros32 limit = update_.running() ? kLastBatch : kLastGlyph;
  const bool in_time =
      batches_in_round_ < kLeastBatches || Since(hidden_at_, now) < limit;
  if (in_time && !round_failed_ &&
      (update_.running() || BeginNextGlyph(screen))) {
    return update_.Prepare(link);
  }
  phase_ = Phase::kShowing;
  return Work::kAgain;
}

bool VolatileReload::BeginNextGlyph(const ScreenBuffer& screen) {
  while (pending_ != 0) {
    const Glyph glyph = MostWanted(screen);
    const Font* const font = wanted_.OwnerOf(glyph);
    if (font != nullptr && update_.Begin(GlyphUpdate::Goal::kInstall, *font,
                                         glyph, 1 + InstallOptions().retries)) {
      return true;
    }
    pending_ &= ~wanted_.BitOf(glyph);
  }
  return false;
}

// Those on the screen come first.
Glyph VolatileReload::MostWanted(const ScreenBuffer& screen) const {
  for (int index = 0; index < screen.size(); ++index) {
    const Glyph glyph = screen.at(index).glyph;
    if ((pending_ & wanted_.BitOf(glyph)) != 0) return glyph;
  }
  return wanted_.first_volatile() + std::countr_zero(pending_);
}

Cause VolatileReload::OnSent(Link& link) {
  if (batches_in_round_ < kLeastBatches) ++batches_in_round_;
  const Cause cause = update_.OnSent(link);
  if (!in_round() || update_.running()) return cause;
  round_failed_ = cause != Cause::kOk;
  if (round_failed_ && failures_ < kMostFailures) {
    ++failures_;
  } else {
    pending_ &= ~wanted_.BitOf(update_.glyph());
  }
  return cause;
}

void VolatileReload::OnCutOff() {
  if (in_round()) phase_ = Phase::kShowing;
}

void VolatileReload::OnChipReset(Instant now, bool blocking) {
  pending_ = wanted_.InstalledVolatile();
  failures_ = 0;
  round_failed_ = false;
  hidden_at_ = now;
  // A flush is through a round before anyone can miss the picture.
  phase_ = blocking ? Phase::kResting : Phase::kShowing;
  rest_.Stop();
}

}  // namespace osdkit::internal
