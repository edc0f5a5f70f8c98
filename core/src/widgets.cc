#include "osdkit/widgets.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "osdkit/internal/utf8.h"
#include "osdkit/text.h"

namespace osdkit {
namespace {

constexpr int kEighthsPerCell = 8;
// Indexed by the eighths filled, less one.
constexpr std::array<std::string_view, kEighthsPerCell - 1> kPartialBlocks = {
    "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
constexpr int kMaxBytesPerCell = 3;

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
  std::array<Glyph, kMaxWidgetCells> tiles = {};
  for (int i = 0; i < count; ++i) tiles[i] = first + i;
  return osd.Put(place, absl::Span<const Glyph>(tiles.data(), count), style);
}

bool Has(const Charset& charset, std::string_view character) {
  return charset.Find(internal::TakeCharacter(character)).has_value();
}

// The first of `choices` that the charset has, or else the last.
std::string_view FirstIn(const Charset& charset,
                         std::initializer_list<std::string_view> choices) {
  return *std::find_if(
      choices.begin(), choices.end() - 1,
      [&](std::string_view character) { return Has(charset, character); });
}

int EighthsFilled(const Bar& bar) {
  const std::int64_t range = std::int64_t{bar.max} - bar.min;
  const std::int64_t filled =
      std::int64_t{std::clamp(bar.value, bar.min, bar.max)} - bar.min;
  return static_cast<int>((filled * bar.width * kEighthsPerCell + range / 2) /
                          range);
}

// The character nearest to a cell of which `eighths` are filled.
std::string_view BarCell(const Charset& charset, int eighths) {
  for (int error = 0;; ++error) {
    for (const int shown : {eighths + error, eighths - error}) {
      if (shown >= kEighthsPerCell) {
        return FirstIn(charset, {"█", "#", "=", ">"});
      }
      if (shown <= 0) return FirstIn(charset, {"─", "-", ".", " "});
      if (Has(charset, kPartialBlocks[shown - 1])) {
        return kPartialBlocks[shown - 1];
      }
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
  BasicText<kMaxWidgetCells * kMaxBytesPerCell> text;
  for (int cell = 0; cell < bar.width; ++cell) {
    text.Append(BarCell(osd.charset(), filled - cell * kEighthsPerCell));
  }
  return osd.Print(place, text, style);
}

}  // namespace osdkit
