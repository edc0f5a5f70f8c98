// Fits a character's pixels into a 12x18 cell.

#pragma once

#include <vector>

#include "osdkit/font.h"

namespace osdkit::fonts {

// The ink that leaves room for an outline all round.
inline constexpr int kInkWidth = kGlyphWidth - 2;
inline constexpr int kInkHeight = kGlyphHeight - 2;

// Ideographs are not legible in less. Their right edge goes without an outline.
inline constexpr int kWideInkWidth = kInkWidth + 1;

// The first row below the capitals.
inline constexpr int kBaseline = 14;

// A character as its font draws it.
struct Shape {
  using Line = std::vector<bool>;

  std::vector<Line> rows = {};
  // Pixels from the pen to the first column, from the baseline up to the first
  // row, and from the pen to the next character's.
  int left = 0;
  int top = 0;
  int advance = 0;

  int width() const {
    return rows.empty() ? 0 : static_cast<int>(rows[0].size());
  }
  int height() const { return static_cast<int>(rows.size()); }
};

// Without the empty rows and columns at its edges.
Shape Trimmed(Shape shape);

// Whether FitToCell() has to give up rows or columns of a trimmed shape.
bool IsTooLarge(const Shape& shape);

// A trimmed shape, outlined, on the baseline of kAsciiFont where that fits.
GlyphBitmap FitToCell(Shape shape);

}  // namespace osdkit::fonts
