#include "osdkit/internal/font_job.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace osdkit::internal {

Status FontJob::BeginInstall(const Font& font, const InstallOptions& options) {
  constexpr int kMostRetries = 100;
  if (options.retries < 0 || options.retries > kMostRetries) {
    return Cause::kOutOfRange;
  }
  const int room = std::max(RoomFrom(font.first()), 0);
  OSDKIT_TRY(
      Begin(options.verify ? Goal::kInstall : Goal::kBlindInstall, font,
            options.truncate ? std::min(font.size(), room) : font.size()));
  retries_ = static_cast<std::uint8_t>(options.retries);
  keep_font_ = options.restore_volatile && engine_.can_read();
  return {};
}

Status FontJob::BeginCompare(const Font& font) {
  return Begin(Goal::kCompare, font, font.size());
}

Status FontJob::BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) {
  const int room = RoomFrom(first);
  if (room < 0 || glyphs.size() > static_cast<std::size_t>(room)) {
    return Cause::kNoSuchGlyph;
  }
  const Font font(glyphs, first);
  OSDKIT_TRY(Begin(Goal::kRead, font, font.size()));
  destination_ = glyphs.data();
  return {};
}

// How many glyphs the chip has from `first` on; negative past its last.
int FontJob::RoomFrom(Glyph first) const {
  return engine_.capabilities().glyphs - CodeOf(first);
}

Status FontJob::Begin(Goal goal, const Font& font, int count) {
  if (progress_.running) return Cause::kBusy;
  if (count < 0) return Cause::kInvalidArgument;
  if (count > 0 && count > RoomFrom(font.first())) return Cause::kFontTooLarge;
  if (engine_.health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  if (goal != Goal::kBlindInstall && !engine_.can_read()) {
    return Cause::kCannotRead;
  }
  OSDKIT_TRY(engine_.Attach(*this));
  goal_ = goal;
  font_ = font;
  keep_font_ = false;
  progress_ = {.running = true, .glyph = font.first(), .total = count};
  return {};
}

Status FontJob::Finish(
    absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  Status status;
  while (progress_.running && status != Cause::kBudgetTooSmall) {
    const int reported = progress_.done;
    reported_ = static_cast<std::int16_t>(reported);
    // A failure that concerns the job ends it, and is in its status.
    status = engine_.RunUntilDone();
    reported_ = -1;
    if (progress_.running && progress_.done != reported) on_progress(progress_);
  }
  if (progress_.running) return status;
  // Puts the display back, whatever became of the job.
  const Status restored = engine_.RunUntilDone();
  on_progress(progress_);
  if (!progress_.status.ok()) return progress_.status;
  return restored;
}

Work FontJob::Prepare(Engine& engine) {
  if (!engine.hidden_for_glyphs()) {
    engine.SetHiddenForGlyphs(true);
    return Work::kAgain;
  }
  if (!update_.running()) {
    if (reported_ >= 0 && reported_ < progress_.done &&
        progress_.done < progress_.total) {
      return Work::kDone;
    }
    if (!BeginNextGlyph()) return Work::kAgain;
  }
  return update_.Prepare(engine);
}

// False where it has ended the job instead.
bool FontJob::BeginNextGlyph() {
  if (progress_.done == progress_.total) {
    if (keep_font_ && reload_ != nullptr) {
      reload_->Keep(engine_, font_, font_.first() + progress_.total);
    }
    End({});
    return false;
  }
  progress_.glyph = font_.first() + progress_.done;
  GlyphBitmap* const destination =
      goal_ == Goal::kRead ? destination_ + progress_.done : nullptr;
  const GlyphBitmap* const bitmap = font_.Load(progress_.done);
  if (bitmap == nullptr) {
    End({Cause::kInvalidArgument, "the font's source gave no glyph"});
    return false;
  }
  update_.Begin(goal_, progress_.glyph, *bitmap, retries_, destination);
  return true;
}

Cause FontJob::OnSent(Engine& engine) {
  const Cause cause = update_.OnSent(engine);
  if (!progress_.running || update_.running()) return cause;
  CountGlyph();
  if (cause != Cause::kOk) {
    End(cause);
    return cause;
  }
  const bool installed =
      goal_ == Goal::kInstall || goal_ == Goal::kBlindInstall;
  if (installed && reload_ != nullptr) reload_->Forget(progress_.glyph);
  ++progress_.done;
  return Cause::kOk;
}

void FontJob::OnFailed(Engine& /*engine*/, const Status& why) {
  if (update_.running()) CountGlyph();
  End(why);
}

void FontJob::CountGlyph() {
  progress_.retries += update_.retries();
  if (update_.differed() && progress_.different++ == 0) {
    progress_.first_different = progress_.glyph;
  }
}

void FontJob::End(const Status& status) {
  progress_.running = false;
  progress_.status = status;
  update_.Stop();
  engine_.SetHiddenForGlyphs(false);
  engine_.Detach();
}

}  // namespace osdkit::internal
