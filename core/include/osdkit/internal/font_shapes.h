#pragma once

#include <array>

#include "absl/functional/function_ref.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/font_guess.h"

namespace osdkit::internal {

// What kind of font a 7456 has whose glyphs `read` gives.
FontKind JudgeFont(absl::FunctionRef<GlyphBitmap(Glyph)> read);

struct GlyphSample {
  Glyph glyph;
  GlyphBitmap bitmap;
};

// The glyphs of kAsciiFont, for a constant that refers to them.
using AsciiFontGlyphs = std::array<GlyphBitmap, 128>;
extern const AsciiFontGlyphs kAsciiFontGlyphs;

// Enough of kAsciiFont to know it by, without the rest in flash.
extern const std::array<GlyphSample, 3> kAsciiFontSamples;

}  // namespace osdkit::internal
