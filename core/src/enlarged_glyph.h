// A glyph at twice its size, a quarter at a time.

#pragma once

#include <array>
#include <cstdint>

#include "osdkit/font.h"
#include "osdkit/internal/ink.h"

namespace osdkit::internal {

class EnlargedGlyph {
 public:
  // By the rule known as Scale2x, which rounds the steps of curves and slopes.
  constexpr explicit EnlargedGlyph(const GlyphBitmap& small) {
    std::array<std::uint32_t, kGlyphHeight + 2> rows = {};
    for (int y = 0; y < kGlyphHeight; ++y) {
      for (int x = 0; x < kGlyphWidth; ++x) {
        if (PixelAt(small, x, y) == Pixel::kWhite)
          rows[y + 1] |= 0b11U << 2 * x;
      }
    }
    for (int y = 0; y < kGlyphHeight; ++y) {
      ink_[2 * y] = HalfOf(rows[y + 1], rows[y], rows[y + 2]);
      ink_[2 * y + 1] = HalfOf(rows[y + 1], rows[y + 2], rows[y]);
    }
  }

  // 0 and 1 are the upper half. The outline is drawn anew, so it stays thin.
  constexpr GlyphBitmap Quarter(int index) const {
    const int left = index % 2 * kGlyphWidth;
    const int top = index / 2 * kGlyphHeight;
    GlyphBitmap bitmap = kTransparentGlyph;
    for (int y = 0; y < kGlyphHeight; ++y) {
      const std::uint32_t white = Row(top + y);
      std::uint32_t covered = Row(top + y - 1) | white | Row(top + y + 1);
      covered |= covered << 1 | covered >> 1;
      SetRow(bitmap, y, white >> left, covered >> left);
    }
    return bitmap;
  }

 private:
  // The half of `row` that lies towards `near`. A corner takes the colour of
  // the two neighbours that it touches, if the other two both differ from them.
  static constexpr std::uint32_t HalfOf(std::uint32_t row, std::uint32_t near,
                                        std::uint32_t far) {
    constexpr std::uint32_t kLeftCorners = 0x55'5555;
    const std::uint32_t left = row << 2;
    const std::uint32_t right = row >> 2;
    const std::uint32_t beside =
        (left & kLeftCorners) | (right & ~kLeftCorners);
    const std::uint32_t takes =
        ~(beside ^ near) & (near ^ far) & (left ^ right);
    return (near & takes) | (row & ~takes);
  }

  constexpr std::uint32_t Row(int y) const {
    return y >= 0 && y < 2 * kGlyphHeight ? ink_[y] : 0;
  }

  std::array<std::uint32_t, 2 * kGlyphHeight> ink_ = {};
};

}  // namespace osdkit::internal
