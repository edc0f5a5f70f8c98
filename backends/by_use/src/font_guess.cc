#include "osdkit/font_guess.h"

#include "osdkit/install.h"
#include "osdkit/internal/font_judge.h"

namespace osdkit {

FontGuess GuessFont(OsdDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  if (!chip.Has(Feature::kGlyphMemory)) {
    return {.kind = FontKind::kFactory, .charset = chip.factory_charset};
  }
  Status status;
  const FontGuess guess = internal::JudgeFont(chip.glyphs, [&](Glyph glyph) {
    GlyphBitmap bitmap = kTransparentGlyph;
    if (status.ok()) status = ReadGlyphs(osd, glyph, {&bitmap, 1});
    return bitmap;
  });
  return status.ok() ? guess : FontGuess{.status = status};
}

}  // namespace osdkit
