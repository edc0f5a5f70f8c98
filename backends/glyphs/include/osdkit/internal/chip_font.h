#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/internal/blank_search.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/font_judge.h"
#include "osdkit/internal/glyph_update.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

// The owner of the chip's glyphs, as far as it knows what the chip holds: the
// font's order, and a blank glyph. It surveys those once the chip has started,
// and again after an install that may have changed them. It alone sets the
// device's charset and hides the overlay.
class ChipFont final : public FontOwner {
 public:
  // Without a `judge`, the font is taken to be what the charset says, and
  // nothing is surveyed until a glyph is stored.
  ChipFont(Engine& engine, GlyphTransfer& transfer, FontJudge* judge);

  Work Prepare(Link& link) override;
  Cause OnSent(Link& link) override;
  void OnCutOff(const Status& why) override;
  Work PrepareReload(Link& /*link*/) override { return Work::kNone; }
  void OnChipReset() override {}
  void OnGlyphTaken(Glyph /*glyph*/) override {}
  Status Choose(const Charset& charset) override;
  bool zero_has_ink() const override {
    return blanks_.found().value_or(kGlyphZero) != kGlyphZero;
  }

  // ---- For the calls on single glyphs.

  // Keeps the overlay off and the survey back, as another such call may follow:
  // until none has come for a second, or a waiting call has no job.
  void AwaitNextGlyph();
  bool awaits_next_glyph() const { return next_glyph_.started(); }
  // The chip is going to get this glyph.
  void OnStoring(Glyph glyph, bool is_blank);
  // Whether it may be the glyph that empty cells would need.
  bool MayBeBlank(Glyph glyph) const {
    return blanks_.wanted() || blanks_.found() == glyph;
  }

  // ---- For the FontKeeper.

  // What it is doing, which goes ahead of the survey.
  void SetKeepersWork(GlyphWork work);

  // The chip is going to get the font's glyphs, which answer for themselves.
  void OnInstalling(const Font& font);
  // It got at most some of them. If `untouched`, it is as it was before.
  void OnInstallFailed(const Font& font, bool untouched);
  // Selects the font's charset, if it has one that the chip can show.
  void AdoptCharsetOf(const Font& font);

  // Whether the font may cover the glyph that empty cells would need.
  bool MayCoverBlank(const Font& font) const;
  bool can_read() const;

  Engine& engine() const { return engine_; }
  GlyphUpdate& update() { return update_; }

 private:
  // Who gave the device its charset.
  enum class Origin : std::uint8_t { kGuess, kFont, kApplication };

  void UpdateWork();
  void OnCharsetNamedBy(Origin origin);
  void BeginJudging();
  // The glyph that the survey must Take() next; empty once it has them all.
  std::optional<Glyph> Wanted() const;
  void Take(const GlyphBitmap& bitmap);
  void EndSurvey();
  bool ReplacesLetters(const Font& font) const;
  Glyph BlankFor(const Charset& charset) const;

  Engine& engine_;
  FontJudge* judge_;
  Origin origin_ = Origin::kGuess;
  GlyphWork keepers_work_ = GlyphWork::kNone;
  bool surveying_;
  bool judging_ = false;
  // A charset's blank of 20 is believed until an install has covered it.
  bool space_overwritten_ = false;
  bool space_has_ink_ = false;
  BlankSearch blanks_;
  GlyphUpdate update_;
  Timer next_glyph_;
};

}  // namespace osdkit::internal
