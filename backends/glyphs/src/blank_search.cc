#include "osdkit/internal/blank_search.h"

#include "osdkit/internal/font_access.h"
#include "osdkit/internal/glyph_shapes.h"

namespace osdkit::internal {

std::optional<Glyph> BlankSearch::wanted() const {
  if (asked_ == kPageGlyphs) return std::nullopt;
  // Glyph 01 and the space change places.
  if (asked_ == 1) return kSpaceGlyph;
  return asked_ == CodeOf(kSpaceGlyph) ? Glyph{1} : Glyph{asked_};
}

void BlankSearch::Take(bool is_blank) {
  if (is_blank && !found_) found_ = wanted();
  if (++asked_ >= 2 && found_) Stop();
}

bool HasBlankAt(const Font& font, Glyph glyph) {
  GlyphBitmap bitmap;
  return FontAccess::CopyGlyph(font, glyph, bitmap) && IsTransparent(bitmap);
}

BlankSearch SearchIn(const Font& font) {
  BlankSearch search;
  search.Begin();
  while (const std::optional<Glyph> glyph = search.wanted()) {
    search.Take(HasBlankAt(font, *glyph));
  }
  return search;
}

}  // namespace osdkit::internal
