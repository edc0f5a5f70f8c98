// The built-in font's artwork, in the orders that chips keep their glyphs in.

#pragma once

#include <vector>

#include "osdkit/font.h"

namespace osdkit::sim {

// 256 glyphs in the order that a 7456 ships with. A hollow box stands for its
// kana, kanji and icons.
std::vector<GlyphBitmap> FactoryOrderFont();

// 256 glyphs in the order of kAsciiFont, with printable ASCII at its own codes
// and an empty glyph 00. A hollow box stands for the codes that it leaves free.
std::vector<GlyphBitmap> AsciiOrderFont();

// The built-in font's character with exactly these pixels: a space for an empty
// glyph, otherwise kUnknownCharacter.
char32_t Recognize(const GlyphBitmap& bitmap);

}  // namespace osdkit::sim
