#include "osdkit/widgets.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "absl/types/span.h"

namespace osdkit {
namespace {

constexpr int kEighthsPerCell = 8;
constexpr int kMaxBytesPerCell = 3;

// A character, and its UTF-8.
struct BarCell {
  char32_t character;
  std::string_view text;
};
// Indexed by the eighths filled, less one.
constexpr BarCell kPartial[] = {{U'▏', "▏"}, {U'▎', "▎"}, {U'▍', "▍"},
                                {U'▌', "▌"}, {U'▋', "▋"}, {U'▊', "▊"},
                                {U'▉', "▉"}};
// The best first.
constexpr BarCell kFull[] = {{U'█', "█"}, {'#', "#"}, {'=', "="}, {'>', ">"}};
constexpr BarCell kEmpty[] = {{U'─', "─"}, {'-', "-"}, {'.', "."}, {' ', " "}};

bool IsWidgetSize(int cells) { return cells >= 1 && cells <= kMaxWidgetCells; }

// `place`, moved up or down to `row`.
Place InRow(const Place& place, int row) {
  return Place(Vertical::kTop, place.horizontal())
      .Down(row)
      .Right(place.cols_right())
      .Aligned(place.alignment());
}

DrawResult PutTiles(OsdDevice& osd, const Place& place, Glyph first, int count,
                    Style style) {
  std::array<Glyph, kMaxWidgetCells> tiles;
  for (int i = 0; i < count; ++i) tiles[i] = first + i;
  return osd.Put(place, absl::Span<const Glyph>(tiles.data(), count), style);
}

// The first of `choices` that the charset has, or else the last.
std::string_view FirstIn(const Charset& charset,
                         absl::Span<const BarCell> choices) {
  while (choices.size() > 1 && !charset.Find(choices.front().character)) {
    choices.remove_prefix(1);
  }
  return choices.front().text;
}

int EighthsFilled(const Bar& bar) {
  const std::int64_t range = std::int64_t{bar.max} - bar.min;
  const std::int64_t filled =
      std::int64_t{std::clamp(bar.value, bar.min, bar.max)} - bar.min;
  return static_cast<int>((filled * bar.width * kEighthsPerCell + range / 2) /
                          range);
}

// The character nearest to a cell of which `eighths` are filled.
std::string_view Nearest(const Charset& charset, int eighths) {
  for (int error = 0;; ++error) {
    for (const int shown : {eighths + error, eighths - error}) {
      if (shown >= kEighthsPerCell) return FirstIn(charset, kFull);
      if (shown <= 0) return FirstIn(charset, kEmpty);
      const BarCell& partial = kPartial[shown - 1];
      if (charset.Find(partial.character)) return partial.text;
    }
  }
}

}  // namespace

DrawResult DrawPicture(OsdDevice& osd, const Place& place,
                       const Picture& picture, Style style) {
  if (!IsWidgetSize(picture.rows) || !IsWidgetSize(picture.cols)) {
    return {.status = Cause::kOutOfRange};
  }
  const Glyph last = picture.first + (picture.rows * picture.cols - 1);
  if (last < picture.first || !osd.capabilities().HasGlyph(last)) {
    return {.status = Cause::kNoSuchGlyph};
  }
  // An empty run meets every check of the device's, and draws nothing.
  DrawResult result = osd.Put(place, absl::Span<const Glyph>(), style);
  const Grid grid = osd.grid();
  for (int line = 0; line < picture.rows && result.ok(); ++line) {
    const Place row =
        InRow(place, place.Resolve(grid, picture.cols, picture.rows, line).row);
    if (!grid.Contains(row.Resolve(grid))) {
      result.clipped += picture.cols;
      continue;
    }
    const DrawResult drawn = PutTiles(
        osd, row, picture.first + line * picture.cols, picture.cols, style);
    result.status = drawn.status;
    result.clipped += drawn.clipped;
    result.dropped = drawn.dropped;
  }
  return result;
}

DrawResult DrawBar(OsdDevice& osd, const Place& place, const Bar& bar,
                   Style style) {
  if (!IsWidgetSize(bar.width) || bar.min >= bar.max) {
    return {.status = Cause::kOutOfRange};
  }
  const int filled = EighthsFilled(bar);
  const Charset& charset = osd.charset();
  std::array<char, kMaxWidgetCells * kMaxBytesPerCell> text;
  char* end = text.data();
  const auto append = [&](int cells, int eighths) {
    if (cells == 0) return;
    const std::string_view cell = Nearest(charset, eighths);
    for (; cells != 0; --cells) {
      for (const char byte : cell) *end++ = byte;
    }
  };
  const int full = filled / kEighthsPerCell;
  const int partial = filled % kEighthsPerCell != 0 ? 1 : 0;
  append(full, kEighthsPerCell);
  append(partial, filled % kEighthsPerCell);
  append(bar.width - full - partial, 0);
  return osd.Print(place, {text.data(), end}, style);
}

}  // namespace osdkit
