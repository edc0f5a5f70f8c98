#include "osdkit/internal/font_job.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "osdkit/internal/font_access.h"

namespace osdkit::internal {
namespace {

// Nobody is there to try a lasting install again, and stores are likeliest to
// be lost while the supply is still coming up.
constexpr std::uint8_t kLastingRetries = 7;

}  // namespace

Status FontJob::BeginInstall(const Font& font, const InstallOptions& options) {
  constexpr int kMostRetries = 100;
  if (options.retries < 0 || options.retries > kMostRetries) {
    return Cause::kOutOfRange;
  }
  const int room = std::max(RoomFrom(font.first()), 0);
  const int size = SizeOnChip(font);
  OSDKIT_TRY(Begin(options.verify ? Goal::kInstall : Goal::kBlindInstall, font,
                   options.truncate ? std::min(size, room) : size));
  retries_ = static_cast<std::uint8_t>(options.retries);
  keep_font_ = options.restore_volatile && engine_.can_read();
  return {};
}

Status FontJob::BeginLastingInstall(const Font& font) {
  if (progress_.running && !lasting_) return Cause::kBusy;
  const int size = SizeOnChip(font);
  OSDKIT_TRY(CheckFits(font, size));
  const bool written_blind =
      !engine_.can_read() && progress_.status.ok() && progress_.done == size;
  if (font == font_ && (progress_.running || written_blind)) return {};

  if (!progress_.running) empty_cells_.Remember(engine_);
  update_.Stop();
  engine_.AttachLasting(*this);
  Start(Goal::kInstall, font, size);
  retries_ = kLastingRetries;
  lasting_ = true;
  return {};
}

Status FontJob::BeginCompare(const Font& font) {
  return Begin(Goal::kCompare, font, SizeOnChip(font));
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

int FontJob::SizeOnChip(const Font& font) const {
  return FontAccess::ForChip(font, engine_.capabilities().glyphs).size();
}

Status FontJob::CheckFits(const Font& font, int count) const {
  OSDKIT_TRY(FontAccess::CheckLasts(font));
  if (count < 0) return Cause::kInvalidArgument;
  if (count > 0 && count > RoomFrom(font.first())) return Cause::kFontTooLarge;
  return {};
}

Status FontJob::Begin(Goal goal, const Font& font, int count) {
  if (progress_.running) return Cause::kBusy;
  OSDKIT_TRY(CheckFits(font, count));
  if (engine_.health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  if (goal != Goal::kBlindInstall && !engine_.can_read()) {
    return Cause::kCannotRead;
  }
  OSDKIT_TRY(engine_.Attach(*this));
  Start(goal, font, count);
  return {};
}

void FontJob::Start(Goal goal, const Font& font, int count) {
  goal_ = goal;
  font_ = font;
  laps_ = FontLaps(count);
  empty_cells_.ForgetFont();
  stores_ = 0;
  keep_font_ = lasting_ = false;
  progress_ = {.running = true, .glyph = font.first(), .total = count};
}

Status FontJob::Finish(
    absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  Status status;
  // The chip that a lasting install waits for may never come.
  while (progress_.running && status != Cause::kBudgetTooSmall &&
         (status.ok() || !lasting_)) {
    const int reported = progress_.done;
    reported_ = static_cast<std::int16_t>(reported);
    // A failure that concerns any other job ends it, and is in its status.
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
  if (lasting_) {
    // The bus has been asked only now.
    keep_font_ = engine_.can_read();
    goal_ = keep_font_ ? Goal::kInstall : Goal::kBlindInstall;
  }
  if (installing() && progress_.done == 0) {
    empty_cells_.Examine(font_, progress_.total);
    laps_.OrderForWriting(font_.first(), empty_cells_.first_to_write());
  }
  if (laps_.finished()) {
    if (keep_font_ && reload_ != nullptr) {
      reload_->Keep(engine_, font_, font_.first() + progress_.total);
    }
    End({});
    return false;
  }

  const int index = laps_.index();
  progress_.glyph = font_.first() + index;
  if (goal_ == Goal::kBlindInstall && StoresLeft() == 0) {
    End(engine_.health().last_fault);
  } else if (goal_ == Goal::kRead) {
    update_.BeginRead(progress_.glyph, destination_[index]);
  } else if (!update_.Begin(goal_, font_, progress_.glyph, StoresLeft())) {
    End({Cause::kInvalidArgument, "the font's source gave no glyph"});
  }
  return progress_.running;
}

// For the glyph in hand. The last lap that is allowed may only read.
int FontJob::StoresLeft() const {
  return installing() && laps_.repeats() <= retries_ ? 1 + retries_ - stores_
                                                     : 0;
}

Cause FontJob::OnSent(Engine& engine) {
  const Cause cause = update_.OnSent(engine);
  // OnFailed() has dealt with a chip that is lost.
  if (update_.running() || cause == Cause::kNoChip) return cause;
  NoteStores();
  CountGlyph();
  if (cause != Cause::kOk) {
    End(cause);
    return cause;
  }
  if (installing() && reload_ != nullptr) reload_->Forget(progress_.glyph);
  if (goal_ == Goal::kInstall && update_.misread()) laps_.NoteMisread();
  if (progress_.done == laps_.on_second_page()) empty_cells_.OnFirstWritten();
  if (in_first_lap()) ++progress_.done;
  laps_.Advance();
  return Cause::kOk;
}

void FontJob::OnFailed(Engine& /*engine*/, const Status& why) {
  if (update_.running()) {
    NoteStores();
    if (!lasting_) CountGlyph();
  }
  update_.Stop();
  if (!lasting_) End(why);
}

void FontJob::OnChipReset(Engine& engine) {
  const int lost = engine.capabilities().volatile_glyphs;
  const bool has_lost_glyphs =
      lost > 0 && RoomFrom(font_.first() + progress_.total) <= lost;
  if (goal_ == Goal::kInstall && has_lost_glyphs && !laps_.at_start()) {
    laps_.Doubt();
  }
}

// Once for each update, as it ends or is cut off.
void FontJob::NoteStores() {
  stores_ += static_cast<std::uint8_t>(update_.stores());
  if (stores_ > 0 && goal_ == Goal::kInstall) laps_.Doubt();
}

void FontJob::CountGlyph() {
  const int stores = std::exchange(stores_, 0);
  if (!in_first_lap()) {
    progress_.retries += stores;
  } else if (update_.differed() || stores > 0) {
    progress_.retries += std::max(stores - 1, 0);
    if (progress_.different++ == 0 ||
        progress_.glyph < progress_.first_different) {
      progress_.first_different = progress_.glyph;
    }
  }
}

void FontJob::End(const Status& status) {
  progress_.running = false;
  progress_.status = status;
  if (lasting_ && !status.ok()) {
    engine_.mutable_health().last_fault = status.cause();
    engine_.mutable_events().font_failed = true;
  }
  if (installing() && engine_.hidden_for_glyphs()) {
    if (lasting_ && !status.ok()) {
      empty_cells_.AfterGivingUp(engine_);
    } else {
      empty_cells_.AfterInstall(engine_);
    }
    engine_.PaintBeforeShowing();
  }
  engine_.SetHiddenForGlyphs(false);
  engine_.Detach();
}

}  // namespace osdkit::internal
