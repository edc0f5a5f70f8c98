// Typefaces differ in their pixels, but hardly in where a character is open at
// a side or has two strokes. Only white counts, as black may be a background.

#include "osdkit/internal/glyph_shapes.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "osdkit/internal/durations.h"
#include "osdkit/internal/ink.h"

namespace osdkit::internal {
namespace {

// What a row does: leave a third of the character's width empty at a side, or
// cross several strokes.
constexpr unsigned kLeft = 1;
constexpr unsigned kRight = 2;
constexpr unsigned kSides = kLeft | kRight;
constexpr unsigned kSplit = 4;

// The first row does so, one above or below the middle, or the last.
constexpr unsigned Top(unsigned row) { return row; }
constexpr unsigned Upper(unsigned row) { return row << 3; }
constexpr unsigned Lower(unsigned row) { return row << 6; }
constexpr unsigned Bottom(unsigned row) { return row << 9; }
constexpr unsigned Body(unsigned row) { return Upper(row) | Lower(row); }
constexpr unsigned Ends(unsigned row) { return Top(row) | Bottom(row); }

// A bar near the middle.
constexpr unsigned kWaist = 1U << 12;
// The last row is at most half full.
constexpr unsigned kFoot = 1U << 13;
// An empty row between two parts.
constexpr unsigned kGap = 1U << 14;
constexpr unsigned kTall = 1U << 15;
constexpr unsigned kWide = 1U << 16;
// All in the lower half of the cell.
constexpr unsigned kLow = 1U << 17;
// At least twice as wide as high.
constexpr unsigned kFlat = 1U << 18;
// A column from top to bottom, in the middle or left of it.
constexpr unsigned kStem = 1U << 19;
// Narrow, or open at a side of its body, as no box or disc is.
constexpr unsigned kSlim = 1U << 20;

struct Rule {
  unsigned character : 8;
  unsigned has : 24;
  unsigned lacks;
};

constexpr Rule Tall(unsigned character, unsigned has, unsigned lacks) {
  return {character & UINT8_MAX, (has | kTall) & 0xFF'FFFF, lacks};
}
// Nor does it have two strokes at its top or bottom.
constexpr Rule Capped(unsigned character, unsigned has, unsigned lacks) {
  return Tall(character, has, lacks | Ends(kSplit));
}

constexpr Rule kRules[] = {
    Capped('0', Body(kSplit), Body(kSides) | kWaist),
    Capped('1', kSlim, Lower(kSplit) | Bottom(kRight)),
    Capped('2', Lower(kRight), Lower(kSplit) | Ends(kSides)),
    Capped('3', Body(kLeft), Body(kRight) | Ends(kSides) | kStem),
    Tall('4', Upper(kSplit) | Bottom(kLeft), Body(kRight) | Bottom(kSplit)),
    Capped('5', Upper(kRight) | Lower(kLeft), Upper(kLeft) | Lower(kRight)),
    Capped('6', Upper(kRight) | Lower(kSplit), Lower(kSides)),
    Capped('7', Body(kLeft) | kFoot, Top(kSides)),
    Capped('8', Body(kSplit) | kWaist, Body(kSides)),
    Capped('9', Upper(kSplit) | Lower(kLeft), Upper(kSides) | Top(kSides)),

    Tall('A', Bottom(kSplit), Top(kSplit) | Lower(kSides)),
    Capped('B', Body(kSplit), Body(kSides)),
    Capped('C', Body(kRight), Body(kLeft) | Ends(kRight) | kWaist),
    Capped('D', Body(kSplit), Body(kSides) | kWaist),
    Capped('E', Body(kRight) | kWaist, Body(kLeft) | Bottom(kRight)),
    Capped('F', Body(kRight) | Bottom(kRight) | kWaist, Body(kLeft)),
    Capped('G', Lower(kSplit), Upper(kLeft) | Lower(kSides)),
    Tall('H', Body(kSplit) | Ends(kSplit) | kWaist, Body(kSides)),
    Capped('I', kSlim, Body(kSplit) | kFoot),
    Capped('J', Upper(kLeft), Body(kRight) | Upper(kSplit)),
    Tall('K', Body(kSplit) | Bottom(kSplit), Body(kLeft)),
    Capped('L', Top(kRight) | Body(kRight), Body(kLeft) | Bottom(kRight)),
    Tall('M', Body(kSplit) | Ends(kSplit), Body(kSides)),
    Tall('N', Body(kSplit) | Ends(kSplit), Body(kSides)),
    Capped('O', Body(kSplit), Body(kSides) | kWaist),
    Capped('P', Upper(kSplit) | Lower(kRight), Upper(kSides) | Lower(kLeft)),
    Tall('Q', Body(kSplit), Upper(kSides) | Lower(kLeft) | Top(kSplit)),
    Tall('R', Body(kSplit) | Bottom(kSplit), Upper(kSides) | Top(kSplit)),
    Capped('S', Upper(kRight) | Lower(kLeft), Upper(kLeft) | Lower(kRight)),
    Capped('T', kFoot, Top(kSides) | Lower(kSplit) | kWaist),
    Tall('U', Top(kSplit) | Body(kSplit), Body(kSides) | Bottom(kSplit)),
    Tall('V', Top(kSplit) | kFoot, Upper(kSides) | Bottom(kSplit)),
    Tall('W', Top(kSplit) | Upper(kSplit), Body(kSides)),
    Tall('X', Body(kSplit) | Ends(kSplit), 0),
    Tall('Y', Top(kSplit) | Lower(kLeft), Lower(kSplit) | Bottom(kSplit)),
    Capped('Z', Upper(kLeft) | Lower(kRight), Ends(kSides) | kStem),

    Tall('a', Upper(kLeft) | Lower(kSplit), Upper(kRight) | Lower(kSides)),
    Tall('h', Top(kRight) | Bottom(kSplit), Body(kLeft)),
    Tall('q', Upper(kSplit) | Bottom(kLeft), Body(kRight)),
    Capped('z', Upper(kLeft) | Lower(kRight), Ends(kSides)),

    {'!', kGap | kTall, Ends(kSplit) | kWide},
    Tall('#', Body(kSplit) | Ends(kSplit), kGap),
    Capped('$', Ends(kSides) | kWaist, kGap),
    {'%', kWide, Top(kLeft) | kWaist | kGap},
    Tall('&', Lower(kSplit), Top(kSplit) | Lower(kLeft) | kGap),
    {'*', kWaist | kWide, kGap},
    {'+', Ends(kSides) | kWaist, Body(kSplit) | Ends(kSplit)},
    {',', kLow | Bottom(kRight), kTall},
    {'-', kFlat, kTall | kGap | Ends(kSides | kSplit)},
    {'.', kLow, kTall | kWide | Bottom(kRight)},
    Capped('/', Top(kLeft) | Bottom(kRight), Body(kSplit)),
    {':', kGap, Ends(kSides | kSplit) | kWide},
    {'=', kGap, Ends(kSides | kSplit)},
    Capped('?', kGap | kFoot, Lower(kSplit)),
    Capped('[', Body(kRight), Body(kSplit)),
    Tall('\\', Top(kRight) | Bottom(kLeft), Bottom(kSplit) | kWaist),
    Capped(']', Body(kLeft), Body(kSplit)),
    {'^', Top(kSides) | Bottom(kSplit), kTall},
    {'_', kLow | kWide, kTall | Ends(kSides | kSplit)},
    {'`', Top(kRight), kTall | kLow},
    Capped('{', Ends(kLeft), Body(kSplit)),
    Capped('|', 0, kWide),
    Capped('}', Ends(kRight), Body(kSplit)),
    {'~', kWide, kTall | kGap},
};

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
  const unsigned does = (3 * left >= width ? kLeft : 0) |
                        (3 * right >= width ? kRight : 0) |
                        (split ? kSplit : 0);
  // In twentieths of the height.
  const int depth = Quotient((2 * y + 1) * 10, height);
  unsigned traits = 0;
  if (y == 0) {
    traits = Top(does);
  } else if (y == height - 1) {
    traits = Bottom(does);
  } else if (depth >= 3 && depth < 9) {
    traits = Upper(does);
  } else if (depth >= 11 && depth < 17) {
    traits = Lower(does);
  }
  if (depth >= 6 && depth < 14 && !split && 2 * (left + right) <= width) {
    traits |= kWaist;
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
  if (height >= 6) traits |= kTall;
  if (width >= 5) traits |= kWide;
  if (width >= 2 * height) traits |= kFlat;
  if (2 * top >= kGlyphHeight) traits |= kLow;
  if (2 * std::popcount(ink[bottom]) <= width) traits |= kFoot;
  if (2 * std::countr_zero(full_columns >> margin) <= width) traits |= kStem;
  for (int y = top; y <= bottom; ++y) {
    traits |= ink[y] == 0
                  ? kGap
                  : TraitsOfRow(ink[y] >> margin, y - top, width, height);
  }
  if ((traits & kWide) == 0 || (traits & Body(kSides)) != 0) traits |= kSlim;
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
