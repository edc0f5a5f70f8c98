#include "osdkit/internal/glyph_calls.h"

#include <optional>

#include "osdkit/glyph_memory.h"
#include "osdkit/internal/blank_search.h"
#include "osdkit/internal/glyph_shapes.h"

namespace osdkit::internal {

void GlyphCalls::Read(Glyph glyph, GlyphBitmap& bitmap) {
  if (!Attach()) return;
  font_.update().BeginRead(glyph, bitmap);
  Finish();
}

void GlyphCalls::Store(Glyph glyph, const GlyphBitmap& bitmap) {
  constexpr int kMostStores = 1 + InstallOptions().retries;
  if (!Attach()) return;
  font_.OnStoring(glyph, IsTransparent(bitmap));
  font_.engine().font_owner()->OnGlyphTaken(glyph);
  font_.update().BeginInstall(glyph, bitmap, kMostStores);
  Finish();
}

void GlyphCalls::CheckLeavesBlank(Glyph glyph) {
  if (CodeOf(glyph) >= kPageGlyphs || !font_.MayBeBlank(glyph)) return;
  GlyphBitmap bitmap;
  bool takes_blank = false;
  BlankSearch others;
  others.Begin();
  while (const std::optional<Glyph> other = others.wanted()) {
    Read(*other, bitmap);
    if (!status_.ok()) return;
    const bool is_blank = IsTransparent(bitmap);
    takes_blank |= is_blank && *other == glyph;
    others.Take(is_blank && *other != glyph);
  }
  if (takes_blank && !others.found()) status_ = Cause::kLastBlankGlyph;
}

void GlyphCalls::ShowAgain() {
  if (font_.awaits_next_glyph()) RunEngine();
}

Work GlyphCalls::Prepare(Link& link) {
  GlyphUpdate& update = font_.update();
  return update.running() ? update.Prepare(link) : Work::kDone;
}

bool GlyphCalls::Attach() {
  Engine& engine = font_.engine();
  if (status_.ok() && engine.glyph_work() >= GlyphWork::kLasting) RunEngine();
  if (!font_.can_read()) Note(Cause::kCannotRead);
  if (status_.ok()) status_ = engine.Attach(*this);
  return status_.ok();
}

void GlyphCalls::Finish() {
  font_.AwaitNextGlyph();
  RunEngine();
  font_.engine().Detach();
  font_.update().Stop();
}

}  // namespace osdkit::internal
