#pragma once

#include <array>
#include <cstdint>

#include "osdkit/font.h"

namespace osdkit::internal {

// The white pixels of a glyph, by rows. Bit N is column N.
using Ink = std::array<std::uint16_t, kGlyphHeight>;

// Makes the `covered` pixels of row `y` black, or white.
constexpr void SetRow(GlyphBitmap& bitmap, int y, std::uint32_t white,
                      std::uint32_t covered) {
  for (int x = 0; x < kGlyphWidth; ++x) {
    if ((covered >> x & 1U) == 0) continue;
    SetPixel(bitmap, x, y,
             (white >> x & 1U) != 0 ? Pixel::kWhite : Pixel::kBlack);
  }
}

// `ink` in white, with black on each pixel that touches it.
constexpr GlyphBitmap Outlined(const Ink& ink) {
  GlyphBitmap bitmap = kTransparentGlyph;
  for (int y = 0; y < kGlyphHeight; ++y) {
    const unsigned white = ink[y];
    unsigned covered = white;
    if (y > 0) covered |= ink[y - 1];
    if (y + 1 < kGlyphHeight) covered |= ink[y + 1];
    covered |= covered << 1 | covered >> 1;
    SetRow(bitmap, y, white, covered);
  }
  return bitmap;
}

}  // namespace osdkit::internal
