#pragma once

#include <cstdint>

#include "osdkit/glyph_memory.h"
#include "osdkit/internal/chip_font.h"
#include "osdkit/internal/font_job.h"
#include "osdkit/internal/volatile_reload.h"
#include "osdkit/internal/wanted_fonts.h"

namespace osdkit::internal {

// Adds what the application wants to a ChipFont, whose place it takes at the
// engine. A job goes ahead of the survey, and that ahead of a reload.
class FontKeeper final : public GlyphMemory, private FontOwner {
 public:
  // `font` must outlive it.
  explicit FontKeeper(ChipFont& font) : font_(font) {
    engine().SetFontOwner(*this);
  }

  Status BeginInstall(const Font& font, const InstallOptions& options) override;
  Status BeginLastingInstall(const Font& font) override;
  Status BeginCompare(const Font& font) override;
  Status BeginRead(Glyph first, absl::Span<GlyphBitmap> bitmaps) override;
  GlyphProgress progress() const override { return job_.progress(); }
  Status Finish(
      absl::FunctionRef<void(const GlyphProgress&)> on_progress) override;

 private:
  using Goal = FontJob::Goal;

  Work Prepare(Link& link) override;
  Cause OnSent(Link& link) override;
  void OnCutOff(const Status& why) override;
  Work PrepareReload(Link& link) override;
  void OnChipReset() override;
  void OnGlyphTaken(Glyph glyph) override;
  Status Choose(const Charset& charset) override {
    return font_.Choose(charset);
  }
  bool zero_has_ink() const override { return font_.zero_has_ink(); }
  ChipFont* internal_font() override { return &font_; }

  GlyphWork work() const;
  // After whatever may have changed that.
  void UpdateWork() { font_.SetKeepersWork(work()); }

  Engine& engine() const { return font_.engine(); }
  int glyphs() const { return engine().capabilities().glyphs; }
  bool MustSpareBlank(const Font& font) const;
  Status CheckMayBegin(const Font& font, Goal goal) const;
  void Begin(const FontJob::Order& order);
  void BeginPending();
  void OnJobEnded();

  ChipFont& font_;
  WantedFonts wanted_{engine().capabilities()};
  FontJob job_{font_.update(), wanted_};
  VolatileReload reload_{font_.update(), wanted_};
  // In Finish(), the glyphs that its caller has been told of; else negative.
  std::int16_t reported_ = -1;
  // The font of BeginInstall() is to be reloaded.
  bool keeps_font_ = false;
};

}  // namespace osdkit::internal
