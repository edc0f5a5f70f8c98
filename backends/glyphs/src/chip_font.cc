#include "osdkit/internal/chip_font.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "osdkit/internal/font_access.h"
#include "osdkit/internal/glyph_shapes.h"

namespace osdkit::internal {
namespace {

// A configurator sends a glyph every few milliseconds, and a slow radio link a
// few a second.
constexpr Micros32 kTimeForNextGlyph = std::chrono::seconds(1);
// The longest that the wait for it holds a glyph up.
constexpr Micros32 kLookAgainAfter = std::chrono::milliseconds(1);

bool Covers(const Font& font, std::optional<Glyph> glyph) {
  return glyph && FontAccess::Covers(font, *glyph);
}

bool Overlaps(const Font& font, const CharRange& range) {
  return range.glyph < font.first() + font.size() &&
         font.first() < range.glyph + range.count;
}

}  // namespace

ChipFont::ChipFont(Engine& engine, GlyphTransfer& transfer, FontJudge* judge)
    : engine_(engine),
      judge_(judge),
      surveying_(judge != nullptr),
      update_(transfer) {
  engine.SetFontOwner(*this);
  blanks_.Begin();
  BeginJudging();
}

Status ChipFont::Choose(const Charset& charset) {
  OSDKIT_TRY(engine_.UseCharset(charset, BlankFor(charset)));
  OnCharsetNamedBy(Origin::kApplication);
  return {};
}

void ChipFont::AdoptCharsetOf(const Font& font) {
  const Charset* const charset = font.charset();
  if (charset == nullptr ||
      !engine_.capabilities().HasGlyph(charset->highest_glyph())) {
    return;
  }
  engine_.Respell(*charset, BlankFor(*charset));
  OnCharsetNamedBy(Origin::kFont);
}

void ChipFont::OnCharsetNamedBy(Origin origin) {
  origin_ = origin;
  judging_ = false;
  engine_.SetLegible(true);
}

void ChipFont::AwaitNextGlyph() {
  next_glyph_.Start(engine_.link().now(), kTimeForNextGlyph);
  UpdateWork();
}

void ChipFont::OnStoring(Glyph glyph, bool is_blank) {
  const bool may_be_letter =
      !engine_.legible() || engine_.charset().CharacterOf(glyph);
  if (judging_ || (origin_ == Origin::kGuess && may_be_letter)) BeginJudging();
  space_overwritten_ |= glyph == kSpaceGlyph;
  if (glyph == kGlyphZero || glyph == kSpaceGlyph || MayBeBlank(glyph) ||
      (is_blank && !blanks_.found())) {
    blanks_.Begin();
  }
  surveying_ = true;
}

void ChipFont::OnInstalling(const Font& font) {
  if (ReplacesLetters(font)) BeginJudging();
  if (Covers(font, kSpaceGlyph)) {
    space_overwritten_ = true;
    space_has_ink_ = !HasBlankAt(font, kSpaceGlyph);
  }
  const bool may_move_blank =
      MayCoverBlank(font) || (!blanks_.found() && SearchIn(font).found());
  if (Covers(font, kGlyphZero) || (may_move_blank && can_read())) {
    blanks_.Begin();
  }
  surveying_ = true;
  GlyphBitmap bitmap;
  for (auto glyph = Wanted();
       glyph && FontAccess::CopyGlyph(font, *glyph, bitmap); glyph = Wanted()) {
    Take(bitmap);
  }
}

void ChipFont::OnInstallFailed(const Font& font, bool untouched) {
  if (can_read() && (Covers(font, kGlyphZero) || Covers(font, kSpaceGlyph) ||
                     MayCoverBlank(font))) {
    blanks_.Begin();
  }
  const bool is_of_font = origin_ == Origin::kFont;
  if (is_of_font && untouched) {
    judging_ = false;
  } else if (judging_ || (is_of_font && font.charset() == &engine_.charset())) {
    BeginJudging();
  }
}

// A font's own charset outlasts icons, as the judge would know less of it.
bool ChipFont::ReplacesLetters(const Font& font) const {
  const Charset& charset = engine_.charset();
  if (origin_ == Origin::kApplication) return false;
  if (origin_ == Origin::kFont && !judging_) {
    return Covers(font, charset.Find('0')) && Covers(font, charset.Find('A'));
  }
  return judging_ || !engine_.legible() ||
         std::any_of(
             charset.ranges().begin(), charset.ranges().end(),
             [&](const CharRange& range) { return Overlaps(font, range); });
}

bool ChipFont::MayCoverBlank(const Font& font) const {
  return blanks_.wanted() || Covers(font, blanks_.found());
}

bool ChipFont::can_read() const {
  // The link knows only once the chip is started.
  return CanRead(engine_.capabilities(),
                 engine_.link().flight().bus().profile());
}

// Any other blank with ink is a backdrop that the application wants.
Glyph ChipFont::BlankFor(const Charset& charset) const {
  const Glyph own = charset.blank();
  const bool may_have_ink =
      own == kGlyphZero ||
      (own == kSpaceGlyph && space_overwritten_ && space_has_ink_);
  return may_have_ink ? blanks_.found().value_or(own) : own;
}

void ChipFont::BeginJudging() {
  if (judge_ == nullptr) return;
  judge_->Begin(engine_.capabilities().glyphs);
  judging_ = true;
  // Text is respelt once the verdict is in.
  engine_.SetLegible(true);
}

void ChipFont::SetKeepersWork(GlyphWork work) {
  keepers_work_ = work;
  UpdateWork();
}

void ChipFont::UpdateWork() {
  const bool hides = surveying_ || next_glyph_.started();
  engine_.SetGlyphWork(keepers_work_ == GlyphWork::kNone && hides
                           ? GlyphWork::kSurvey
                           : keepers_work_);
}

std::optional<Glyph> ChipFont::Wanted() const {
  const std::optional<Glyph> candidate = blanks_.wanted();
  return candidate || !judging_ ? candidate : judge_->wanted();
}

void ChipFont::Take(const GlyphBitmap& bitmap) {
  if (const std::optional<Glyph> candidate = blanks_.wanted()) {
    const bool is_blank = IsTransparent(bitmap);
    if (candidate == kSpaceGlyph) space_has_ink_ = !is_blank;
    blanks_.Take(is_blank);
  } else if (judging_) {
    judge_->Take(bitmap);
  }
}

Work ChipFont::Prepare(Link& link) {
  if (next_glyph_.started()) {
    if (engine_.blocking() ||
        next_glyph_.Left(link.now()) == Micros32::zero()) {
      next_glyph_.Stop();
      UpdateWork();
    } else {
      link.Hold(kLookAgainAfter);
    }
    return Work::kAgain;
  }
  if (!surveying_) return Work::kNone;
  if (!update_.running()) {
    const std::optional<Glyph> wanted = Wanted();
    if (!wanted || !link.can_read()) {
      EndSurvey();
      return Work::kAgain;
    }
    update_.BeginRead(*wanted);
  }
  return update_.Prepare(link);
}

Cause ChipFont::OnSent(Link& link) {
  const Cause cause = update_.OnReadSent(link);
  if (cause == Cause::kOk && !update_.running()) Take(update_.bitmap());
  return cause;
}

void ChipFont::OnCutOff(const Status& /*why*/) {
  update_.Stop();
  UpdateWork();
}

void ChipFont::EndSurvey() {
  const Charset* charset = &engine_.charset();
  if (judging_) {
    const Charset* const found = judge_->verdict().charset;
    if (found != nullptr) charset = found;
    if (found == nullptr) engine_.mutable_events().font_unknown = true;
    // Without MISO, the charset so far is the likeliest.
    engine_.SetLegible(found != nullptr || !engine_.link().can_read());
    origin_ = Origin::kGuess;
    judging_ = false;
  }
  surveying_ = false;
  blanks_.Stop();
  engine_.Respell(*charset, BlankFor(*charset));
  UpdateWork();
}

}  // namespace osdkit::internal
