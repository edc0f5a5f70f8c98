// The parts of kAsciiFont and kHudFont that other code refers to.

#pragma once

#include <array>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"

namespace osdkit::internal {

// FNV-1a.
constexpr std::uint32_t HashOf(const GlyphBitmap& bitmap) {
  std::uint32_t hash = 0x811C'9DC5;
  for (const std::uint8_t byte : bitmap) hash = (hash ^ byte) * 0x100'0193;
  return hash;
}

struct GlyphSample {
  Glyph glyph;
  std::uint32_t hash;
};

constexpr GlyphSample SampleOf(absl::Span<const GlyphBitmap> glyphs,
                               Glyph glyph) {
  return {glyph, HashOf(glyphs[CodeOf(glyph)])};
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
