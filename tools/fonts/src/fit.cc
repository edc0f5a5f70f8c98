#include "fit.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

#include "osdkit/internal/ink.h"

namespace osdkit::fonts {
namespace {

using Line = Shape::Line;
using Lines = std::vector<Line>;

Lines Transposed(const Lines& lines) {
  Lines turned(lines.empty() ? 0 : lines[0].size(), Line(lines.size()));
  for (size_t i = 0; i < lines.size(); ++i) {
    for (size_t j = 0; j < turned.size(); ++j) turned[j][i] = lines[i][j];
  }
  return turned;
}

// Returns how many lines went from the front.
int TrimLines(Lines& lines) {
  const auto has_ink = [](const Line& line) {
    return std::find(line.begin(), line.end(), true) != line.end();
  };
  while (!lines.empty() && !has_ink(lines.back())) lines.pop_back();
  const auto first = std::find_if(lines.begin(), lines.end(), has_ink);
  const auto trimmed = static_cast<int>(first - lines.begin());
  lines.erase(lines.begin(), first);
  return trimmed;
}

// How much it hurts to make one line of lines `i` and `i + 1`. Closing the gap
// between two strokes hurts far more than moving a stroke's end.
int CostOfMerging(const Lines& lines, size_t i) {
  constexpr int kClosedGap = 6;
  int cost = 0;
  for (size_t j = 0; j < lines[i].size(); ++j) {
    if (lines[i][j] == lines[i + 1][j]) continue;
    const bool ink_beyond = lines[i][j]
                                ? i + 2 < lines.size() && lines[i + 2][j]
                                : i > 0 && lines[i - 1][j];
    cost += ink_beyond ? kClosedGap : 1;
  }
  return cost;
}

// Merges the neighbours that are most alike, which unlike scaling keeps every
// stroke. Lines that were merged already are spared, to spread the loss.
void Squeeze(Lines& lines, size_t count) {
  constexpr int kMergedAgain = 3;
  std::vector<int> merges(lines.size());
  while (lines.size() > count) {
    std::pair<int, size_t> best = {std::numeric_limits<int>::max(), 0};
    for (size_t i = 0; i + 1 < lines.size(); ++i) {
      const int cost =
          CostOfMerging(lines, i) + kMergedAgain * (merges[i] + merges[i + 1]);
      best = std::min(best, {cost, i});
    }
    const auto kept = static_cast<std::ptrdiff_t>(best.second);
    for (size_t j = 0; j < lines[kept].size(); ++j) {
      if (lines[kept + 1][j]) lines[kept][j] = true;
    }
    merges[kept] += merges[kept + 1] + 1;
    lines.erase(lines.begin() + kept + 1);
    merges.erase(merges.begin() + kept + 1);
  }
}

// The nearest start to `wanted` that leaves the most room for the outline.
int StartWithin(int cell, int ink, int wanted) {
  return ink > cell - 2 ? cell - ink : std::clamp(wanted, 1, cell - 1 - ink);
}

}  // namespace

Shape Trimmed(Shape shape) {
  shape.top -= TrimLines(shape.rows);
  Lines columns = Transposed(shape.rows);
  shape.left += TrimLines(columns);
  shape.rows = Transposed(columns);
  return shape;
}

bool IsTooLarge(const Shape& shape) {
  return shape.width() > kGlyphWidth || shape.height() > kGlyphHeight;
}

GlyphBitmap FitToCell(Shape shape) {
  if (shape.height() > kGlyphHeight) Squeeze(shape.rows, kInkHeight);
  if (shape.width() > kGlyphWidth) {
    Lines columns = Transposed(shape.rows);
    Squeeze(columns, kWideInkWidth);
    shape.rows = Transposed(columns);
  }
  // A narrow font's own spacing is kept, so that its letters line up.
  const int wanted_left = shape.advance <= kGlyphWidth
                              ? (kGlyphWidth - shape.advance) / 2 + shape.left
                              : (kGlyphWidth - shape.width()) / 2;
  const int left = StartWithin(kGlyphWidth, shape.width(), wanted_left);
  const int top =
      StartWithin(kGlyphHeight, shape.height(), kBaseline - shape.top);
  internal::Ink ink = {};
  for (int y = 0; y < shape.height(); ++y) {
    for (int x = 0; x < shape.width(); ++x) {
      if (shape.rows[y][x])
        ink[top + y] |= static_cast<uint16_t>(1 << (left + x));
    }
  }
  return internal::Outlined(ink);
}

}  // namespace osdkit::fonts
