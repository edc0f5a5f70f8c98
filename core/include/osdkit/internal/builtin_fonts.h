// The parts of kAsciiFont and kHudFont that other code refers to.

#pragma once

#include <array>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"

namespace osdkit::internal {

struct GlyphSample {
  Glyph glyph;
  GlyphBitmap bitmap;
};

constexpr GlyphSample SampleOf(absl::Span<const GlyphBitmap> glyphs,
                               Glyph glyph) {
  return {glyph, glyphs[CodeOf(glyph)]};
}

// The glyphs of kAsciiFont, for a constant that refers to them.
using AsciiFontGlyphs = std::array<GlyphBitmap, 128>;
extern const AsciiFontGlyphs kAsciiFontGlyphs;

// Enough of kAsciiFont to know it by, without the rest in flash.
extern const std::array<GlyphSample, 2> kAsciiFontSamples;

// The same for kHudFont, of which only these first glyphs are in flash.
using HudFontGlyphs = std::array<GlyphBitmap, 160>;
extern const HudFontGlyphs kHudFontGlyphs;
extern const std::array<GlyphSample, 2> kHudFontSamples;
extern const GlyphSample kHudFontSecondPageSample;

// kHudFont for the C API, whose archive has no variables. It installs alike,
// but its Load() gives only the first page.
extern const Font kStatelessHudFont;

}  // namespace osdkit::internal
