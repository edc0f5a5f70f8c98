#include "osdkit/internal/glyph_shapes.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "osdkit/internal/durations.h"
#include "osdkit/internal/ink.h"
#include "osdkit/internal/outlines.h"

namespace osdkit::internal {
namespace {

struct Rule {
  unsigned character : 8;
  unsigned has : 24;
  unsigned lacks;
};

#define RULE(character, has, lacks) {character, has, lacks},
constexpr Rule kRules[] = {OUTLINES MORE_OUTLINES};

Ink InkOf(const GlyphBitmap& bitmap) {
  Ink ink;
  const std::uint8_t* bytes = bitmap.data();
  for (std::uint16_t& row : ink) {
    // Two bits a pixel, with the rightmost at the bottom.
    unsigned pixels = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
    bytes += 3;
    unsigned white = 0;
    for (int x = 0; x < kGlyphWidth; ++x, pixels >>= 2) {
      white = white << 1 | (static_cast<Pixel>(pixels & 3) == Pixel::kWhite);
    }
    row = static_cast<std::uint16_t>(white);
  }
  return ink;
}

// Of row `y` of a character, which is not empty.
unsigned TraitsOfRow(unsigned row, int y, int width, int height) {
  const int left = std::countr_zero(row);
  const int right = width - static_cast<int>(std::bit_width(row));
  const unsigned starts = row & ~(row << 1);
  const bool split = (starts & (starts - 1)) != 0;
  const unsigned does = (3 * left >= width ? LEFT : 0) |
                        (3 * right >= width ? RIGHT : 0) | (split ? SPLIT : 0);
  // In twentieths of the height.
  const int depth = Quotient((2 * y + 1) * 10, height);
  unsigned traits = 0;
  if (y == 0) {
    traits = TOP(does);
  } else if (y == height - 1) {
    traits = BOTTOM(does);
  } else if (depth >= 3 && depth < 9) {
    traits = UPPER(does);
  } else if (depth >= 11 && depth < 17) {
    traits = LOWER(does);
  }
  if (depth >= 6 && depth < 14 && !split && 2 * (left + right) <= width) {
    traits |= WAIST;
  }
  return traits;
}

// None for a glyph without white.
unsigned TraitsOf(const Ink& ink) {
  int top = kGlyphHeight;
  int bottom = 0;
  unsigned columns = 0;
  unsigned full_columns = ~0U;
  for (int y = 0; y < kGlyphHeight; ++y) {
    if (ink[y] == 0) continue;
    top = std::min(top, y);
    bottom = y;
    columns |= ink[y];
    full_columns &= ink[y];
  }
  if (columns == 0) return 0;
  const int margin = std::countr_zero(columns);
  const int width = static_cast<int>(std::bit_width(columns)) - margin;
  const int height = bottom - top + 1;

  unsigned traits = 0;
  if (height >= 6) traits |= TALL;
  if (width >= 5) traits |= WIDE;
  if (width >= 2 * height) traits |= FLAT;
  if (2 * top >= kGlyphHeight) traits |= SUNK;
  if (2 * std::popcount(ink[bottom]) <= width) traits |= FOOT;
  if (2 * std::countr_zero(full_columns >> margin) <= width) traits |= STEM;
  for (int y = top; y <= bottom; ++y) {
    traits |= ink[y] == 0
                  ? GAP
                  : TraitsOfRow(ink[y] >> margin, y - top, width, height);
  }
  if ((traits & WIDE) == 0 || (traits & BODY(SIDES)) != 0) traits |= SLIM;
  return traits;
}

}  // namespace

bool IsTransparent(const GlyphBitmap& bitmap) {
  // A pixel's low bit makes it so.
  unsigned all = UINT8_MAX;
  for (const std::uint8_t byte : bitmap) all &= byte;
  return (all & kTransparentGlyph.front()) == kTransparentGlyph.front();
}

bool Resembles(const GlyphBitmap& bitmap, char character) {
  const Ink ink = InkOf(bitmap);
  const unsigned traits = TraitsOf(ink);
  if (character == ' ') return traits == 0;
  for (const Rule& rule : kRules) {
    if (rule.character != static_cast<unsigned>(character)) continue;
    return (traits & (rule.has | rule.lacks)) == rule.has;
  }
  return false;
}

}  // namespace osdkit::internal
