#include "osdkit/internal/font_keeper.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "osdkit/internal/font_access.h"

namespace osdkit::internal {
namespace {

// Nobody is there to try a lasting install again, and stores are likeliest to
// be lost while the supply is still coming up.
constexpr std::uint8_t kLastingRetries = 7;
constexpr int kMostRetries = 100;

// Enough for digits, capitals and signs. Fewer glyphs are icons.
constexpr int kSmallestWholeFont = 64;

}  // namespace

Status FontKeeper::BeginLastingInstall(const Font& font) {
  if (work() == GlyphWork::kAwaited) return Cause::kBusy;
  const Font part = FontAccess::ForChip(font, glyphs());
  OSDKIT_TRY(FontAccess::CheckFits(part, glyphs()));
  if (!font_.can_read()) {
    font_.AdoptCharsetOf(part);
    return {Cause::kCannotRead,
            "without MISO nothing is stored: install the font once, with "
            "InstallFont(osd, font, {.verify = false})"};
  }
  if (!wanted_.IsPendingWhole(part)) {
    if (!wanted_.AddPending(part)) return Cause::kTooManyFonts;
    engine().CutOff(Cause::kBusy);
    font_.OnInstalling(part);
    BeginPending();
  }
  font_.AdoptCharsetOf(part);
  return {};
}

Status FontKeeper::BeginInstall(const Font& font,
                                const InstallOptions& options) {
  if (options.retries < 0 || options.retries > kMostRetries) {
    return Cause::kOutOfRange;
  }
  Font part = FontAccess::ForChip(font, glyphs());
  if (options.truncate) {
    part = FontAccess::Truncated(part,
                                 std::max(glyphs() - CodeOf(part.first()), 0));
  }
  const Goal goal = options.verify ? Goal::kInstall : Goal::kBlindInstall;
  OSDKIT_TRY(CheckMayBegin(part, goal));
  // No other blank could be found without reading.
  if (!font_.can_read() && part.size() < kSmallestWholeFont &&
      FontAccess::Covers(part, engine().blank()) && !SearchIn(part).found()) {
    return Cause::kLastBlankGlyph;
  }
  keeps_font_ = options.restore_volatile && font_.can_read();
  if (keeps_font_ && !WantedFonts(wanted_).AddInstalled(part)) {
    return Cause::kTooManyFonts;
  }
  font_.OnInstalling(part);
  Begin({.font = part,
         .goal = goal,
         .retries = static_cast<std::uint8_t>(options.retries),
         .spares_blank = MustSpareBlank(part)});
  return {};
}

Status FontKeeper::BeginCompare(const Font& font) {
  const Font part = FontAccess::ForChip(font, glyphs());
  OSDKIT_TRY(CheckMayBegin(part, Goal::kCompare));
  Begin({.font = part, .goal = Goal::kCompare});
  return {};
}

Status FontKeeper::BeginRead(Glyph first, absl::Span<GlyphBitmap> bitmaps) {
  const int room = glyphs() - CodeOf(first);
  if (room < 0 || bitmaps.size() > static_cast<std::size_t>(room)) {
    return Cause::kNoSuchGlyph;
  }
  const Font font(bitmaps, first);
  OSDKIT_TRY(CheckMayBegin(font, Goal::kRead));
  Begin({.font = font, .goal = Goal::kRead, .destination = bitmaps.data()});
  return {};
}

Status FontKeeper::CheckMayBegin(const Font& font, Goal goal) const {
  if (job_.running()) return Cause::kBusy;
  OSDKIT_TRY(FontAccess::CheckFits(font, glyphs()));
  if (engine().health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  return goal == Goal::kBlindInstall || font_.can_read() ? Cause::kOk
                                                         : Cause::kCannotRead;
}

bool FontKeeper::MustSpareBlank(const Font& font) const {
  return font.size() < kSmallestWholeFont &&
         CodeOf(font.first()) < kPageGlyphs && font_.can_read() &&
         font_.MayCoverBlank(font);
}

void FontKeeper::Begin(const FontJob::Order& order) {
  engine().CutOff(Cause::kBusy);
  job_.Start(order);
  UpdateWork();
}

void FontKeeper::BeginPending() {
  if (const Font* const font = wanted_.pending()) {
    job_.Start({.font = *font,
                .goal = Goal::kInstall,
                .retries = kLastingRetries,
                .lasting = true,
                .spares_blank = MustSpareBlank(*font)});
  }
  UpdateWork();
}

void FontKeeper::OnJobEnded() {
  const Font& font = job_.order().font;
  const GlyphProgress& progress = job_.progress();
  const bool lasting = job_.order().lasting;
  if (job_.installing() && progress.status.ok()) {
    reload_.Forget(font);
    if (lasting) {
      wanted_.OnPendingInstalled();
    } else {
      font_.AdoptCharsetOf(font);
      if (!keeps_font_ || !wanted_.AddInstalled(font)) wanted_.Forget(font);
    }
  } else if (job_.installing()) {
    font_.OnInstallFailed(font, !lasting && progress.different == 0);
    if (lasting) {
      wanted_.DropPending();
      engine().mutable_health().last_fault = progress.status.cause();
      engine().mutable_events().font_failed = true;
    }
  }
  BeginPending();
}

Status FontKeeper::Finish(
    absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  const GlyphProgress& progress = job_.progress();
  Status status;
  // The chip that a lasting install waits for may never come.
  while (progress.running && status != Cause::kBudgetTooSmall &&
         (status.ok() || !job_.order().lasting)) {
    const int reported = progress.done;
    reported_ = static_cast<std::int16_t>(reported);
    // A failure that concerns any other job ends it, and is in its status.
    status = engine().RunUntilDone();
    reported_ = -1;
    if (progress.running && progress.done != reported) on_progress(progress);
  }
  if (progress.running) return status;
  // Puts the display back, whatever became of the job.
  const Status restored = engine().RunUntilDone();
  on_progress(progress);
  return progress.status.ok() ? restored : progress.status;
}

GlyphWork FontKeeper::work() const {
  if (job_.running()) {
    return job_.order().lasting ? GlyphWork::kLasting : GlyphWork::kAwaited;
  }
  return reload_.in_round() ? GlyphWork::kReload : GlyphWork::kNone;
}

Work FontKeeper::Prepare(Link& link) {
  if (!job_.running()) return font_.Prepare(link);
  const GlyphProgress& progress = job_.progress();
  if (!font_.update().running() && reported_ >= 0 &&
      reported_ < progress.done && progress.done < progress.total) {
    return Work::kDone;
  }
  const Work work = job_.Prepare(link);
  if (!job_.running()) OnJobEnded();
  return work;
}

Work FontKeeper::PrepareReload(Link& link) {
  const bool was_in_round = reload_.in_round();
  const Work work =
      reload_.Prepare(link, engine().screen(), engine().blocking());
  if (was_in_round || reload_.has_work()) UpdateWork();
  return work;
}

Cause FontKeeper::OnSent(Link& link) {
  if (reload_.in_round()) return reload_.OnSent(link);
  if (!job_.running()) return font_.OnSent(link);
  const Cause cause = job_.OnSent(link);
  // OnCutOff() has dealt with a chip that is lost.
  if (!job_.running() && cause != Cause::kNoChip) OnJobEnded();
  return cause;
}

void FontKeeper::OnCutOff(const Status& why) {
  reload_.OnCutOff();
  if (job_.running()) {
    job_.OnCutOff(why);
    if (!job_.running()) OnJobEnded();
  }
  font_.OnCutOff(why);
  UpdateWork();
}

void FontKeeper::OnGlyphTaken(Glyph glyph) {
  const Font font({&kTransparentGlyph, 1}, glyph);
  reload_.Forget(font);
  wanted_.Forget(font);
}

void FontKeeper::OnChipReset() {
  if (job_.running()) job_.OnChipReset();
  reload_.OnChipReset(engine().link().now(), engine().blocking());
}

}  // namespace osdkit::internal
