#include "osdkit/internal/volatile_reload.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstdint>

#include "osdkit/glyph_memory.h"

namespace osdkit::internal {
namespace {

using std::chrono::milliseconds;

// In a round, no glyph is begun later than the first and no batch later than
// the second. That leaves a dozen frames of the promised 400 ms for a store to
// end and for the picture to catch up.
constexpr Micros kLastGlyph = milliseconds(4);
constexpr Micros kLastBatch = milliseconds(160);
// However slow the steps: the first may only prepare the second.
constexpr int kLeastBatches = 2;

constexpr Micros kShortestRest = milliseconds(10);
constexpr Micros kLongestRest = milliseconds(400);
// Stores are likeliest to be lost just after a brown-out, so a glyph is tried
// again later, a bounded number of times.
constexpr Micros kRestAfterFailure = milliseconds(250);
constexpr int kMostFailures = 20;

}  // namespace

void VolatileReload::Keep(Engine& engine, const Font& font, Glyph end) {
  const Capabilities& chip = engine.capabilities();
  if (chip.volatile_glyphs == 0) return;
  // One more than the datasheet counts, as a precaution. Where that one is NVM
  // after all, it compares equal and is not stored.
  lowest_ = Glyph{} + (chip.glyphs - chip.volatile_glyphs - 1);
  std::uint64_t glyphs = 0;
  for (Glyph glyph = font.first(); glyph < end; glyph = glyph + 1) {
    glyphs |= BitOf(glyph);
  }
  if (glyphs == 0) return;
  font_ = font;
  kept_ = glyphs;
  pending_ = 0;
  engine.SetTask(Rank::kReload, this);
}

void VolatileReload::Forget(Glyph glyph) {
  kept_ &= ~BitOf(glyph);
  pending_ &= kept_;
}

Work VolatileReload::Prepare(Engine& engine) {
  if (pending_ == 0 && phase_ != Phase::kRound) return Work::kNone;
  const Instant now = engine.clock().Now();
  if (phase_ == Phase::kRound) return PrepareRound(engine, now);

  if (phase_ == Phase::kShowing) {
    if (engine.blocking() && !engine.writer().empty()) return Work::kMore;
    phase_ = Phase::kResting;
    rest_.Start(now,
                std::clamp(Since(hidden_at_, now),
                           round_failed_ ? kRestAfterFailure : kShortestRest,
                           kLongestRest));
    // One round is as long as a flush should take.
    if (engine.blocking()) return Work::kDone;
  }
  if (rest_.Left(now) != Micros::zero()) {
    engine.Wake();
    return Work::kNone;
  }

  phase_ = Phase::kRound;
  hidden_at_ = now;
  batches_in_round_ = 0;
  round_failed_ = false;
  update_.OnInterrupted();
  engine.SetHiddenForGlyphs(true);
  return Work::kAgain;
}

Work VolatileReload::PrepareRound(Engine& engine, Instant now) {
  const Micros limit = update_.running() ? kLastBatch : kLastGlyph;
  const bool in_time =
      batches_in_round_ < kLeastBatches || Since(hidden_at_, now) < limit;
  if (in_time && !round_failed_ &&
      (update_.running() || BeginNextGlyph(engine.screen()))) {
    return update_.Prepare(engine);
  }
  phase_ = Phase::kShowing;
  engine.SetHiddenForGlyphs(false);
  return Work::kAgain;
}

bool VolatileReload::BeginNextGlyph(const ScreenBuffer& screen) {
  while (pending_ != 0) {
    const Glyph glyph = MostWanted(screen);
    if (update_.Begin(GlyphUpdate::Goal::kInstall, font_, glyph,
                      1 + InstallOptions().retries)) {
      return true;
    }
    pending_ &= ~BitOf(glyph);
  }
  return false;
}

// Those on the screen come first.
Glyph VolatileReload::MostWanted(const ScreenBuffer& screen) const {
  for (int index = 0; index < screen.size(); ++index) {
    const Glyph glyph = screen.at(index).glyph;
    if ((pending_ & BitOf(glyph)) != 0) return glyph;
  }
  return lowest_ + std::countr_zero(pending_);
}

Cause VolatileReload::OnSent(Engine& engine) {
  if (batches_in_round_ < kLeastBatches) ++batches_in_round_;
  const Cause cause = update_.OnSent(engine);
  if (phase_ != Phase::kRound || update_.running()) return cause;
  round_failed_ = cause != Cause::kOk;
  if (round_failed_ && failures_ < kMostFailures) {
    ++failures_;
  } else {
    pending_ &= ~BitOf(update_.glyph());
  }
  return cause;
}

void VolatileReload::OnFailed(Engine& /*engine*/, const Status& /*why*/) {
  update_.Stop();
  if (phase_ == Phase::kRound) phase_ = Phase::kShowing;
}

void VolatileReload::OnChipReset(Engine& engine) {
  pending_ = kept_;
  failures_ = 0;
  round_failed_ = false;
  hidden_at_ = engine.clock().Now();
  // A flush is through a round before anyone can miss the picture.
  phase_ = engine.blocking() ? Phase::kResting : Phase::kShowing;
  rest_.Stop();
}

std::uint64_t VolatileReload::BitOf(Glyph glyph) const {
  const int bit = CodeOf(glyph) - CodeOf(lowest_);
  return bit >= 0 && bit < 64 ? std::uint64_t{1} << bit : 0;
}

}  // namespace osdkit::internal
