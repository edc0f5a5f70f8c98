// The icons of kHudFont, drawn while compiling.

#pragma once

#include <cstdint>

#include "ascii_glyphs.h"
#include "hud_font_art.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/ink.h"

namespace osdkit::internal {

// Inclusive, in pixels.
struct Box {
  int left;
  int top;
  int right;
  int bottom;
};

constexpr Ink With(Ink ink, Box box) {
  for (int y = box.top; y <= box.bottom; ++y) {
    ink[y] = static_cast<std::uint16_t>(ink[y] |
                                        ((2U << box.right) - (1U << box.left)));
  }
  return ink;
}

// `white`, on black wherever it or `shape` needs an outline or a filling.
constexpr GlyphBitmap OnBlack(const Ink& white, const Ink& shape) {
  GlyphBitmap bitmap = Outlined(shape);
  for (int y = 0; y < kGlyphHeight; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      if (((shape[y] & ~white[y]) >> x & 1) != 0) {
        SetPixel(bitmap, x, y, Pixel::kBlack);
      }
    }
  }
  return bitmap;
}

constexpr GlyphBitmap ArrowIcon(int heading) {
  constexpr int kHalf = icon::kHeadings.count / 2;
  // The art's rows, mirrored, add up to this.
  constexpr int kTopAndBottom = 15;
  const bool west = heading > kHalf;
  if (west) heading = 2 * kHalf - heading;
  const bool south = heading > kHalf / 2;
  const Ink art = InkFromArt(kArrowArt, south ? kHalf - heading : heading);
  Ink ink = {};
  for (int y = 0; y <= kTopAndBottom; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      if ((art[y] >> x & 1) == 0) continue;
      const int to_x = west ? kGlyphWidth - 1 - x : x;
      const int to_y = south ? kTopAndBottom - y : y;
      ink = With(ink, {to_x, to_y, to_x, to_y});
    }
  }
  return Outlined(ink);
}

// A dash, which leaves room for its outline even at the cell's edges.
constexpr GlyphBitmap StrokeIcon(int height) {
  constexpr int kSteps = icon::kStrokes.count - 1;
  const int top = 1 + (height * (kGlyphHeight - 4) + kSteps / 2) / kSteps;
  return Outlined(With({}, {2, top, 9, top + 1}));
}

constexpr GlyphBitmap BatteryIcon(int level) {
  constexpr Box kCap = {4, 1, 7, 2};
  constexpr Box kBody = {1, 3, 10, 16};
  constexpr Box kInside = {2, 5, 9, 14};
  constexpr int kFull = icon::kBatteryLevels.count - 1;
  // A gap tells the charge from the case.
  Box charge = {3, 6, 8, 13};
  charge.top = charge.bottom + 1 -
               (level * (charge.bottom - charge.top + 1) + kFull / 2) / kFull;
  const Ink shape = With(With({}, kCap), kBody);
  Ink white = With({}, kInside);
  for (int y = 0; y < kGlyphHeight; ++y) white[y] ^= shape[y];
  white = With(white, charge);
  return OnBlack(white, shape);
}

// Four bars. One that is not lit is black, with a white foot.
constexpr GlyphBitmap SignalIcon(int level) {
  constexpr int kBottom = 14;
  Ink white = {};
  Ink shape = {};
  for (int index = 0; index + 1 < icon::kSignalLevels.count; ++index) {
    Box bar = {3 * index, kBottom - 4 - 3 * index, 3 * index + 1, kBottom};
    shape = With(shape, bar);
    if (index >= level) bar.top = kBottom - 1;
    white = With(white, bar);
  }
  return OnBlack(white, shape);
}

}  // namespace osdkit::internal
