#include "widget_call.h"

#include <array>

#include "osdkit/internal/buffered_device.h"
#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/widget_access.h"

namespace osdkit::internal {
namespace {

DrawResult Report(const WidgetCall& call, const DrawResult& lost) {
  if (WidgetObserver* const observer = WidgetAccess::ObserverOf(call.osd)) {
    observer->OnLoss(call.widget, call.place, lost);
  }
  return lost;
}

}  // namespace

DrawResult WidgetCall::Refuse(Cause cause) const {
  return Report(*this, {.status = cause});
}

DrawResult WidgetCall::DrawBlock(int rows, int cols, FillLine fill,
                                 InDoubleRows fit) const {
  const Grid grid = osd.grid();
  const auto is_halved = [&](int row) {
    return fit == InDoubleRows::kSameWidth && IsDoubleRow(grid, row);
  };
  const int own_row = place.Resolve(grid).row;
  // An empty run meets every check of the device's, and draws nothing.
  DrawResult result =
      osd.Put(is_halved(own_row) ? InDoubleRow(place, own_row) : place,
              absl::Span<const Glyph>(), style);
  std::array<Glyph, kMaxWidgetCells> glyphs;
  int left_out = 0;
  for (int line = 0; line < rows && result.ok(); ++line) {
    const int index = place.Resolve(grid, cols, rows, line).row;
    const bool halved = is_halved(index);
    const Place row = halved ? InDoubleRow(place, index) : InRow(place, index);
    const absl::Span<Glyph> run(glyphs.data(), halved ? cols / 2 : cols);
    if (!grid.Contains(row.Resolve(grid))) {
      left_out += static_cast<int>(run.size());
      continue;
    }
    fill(line, run);
    const DrawResult drawn = osd.Put(row, run, style);
    result.status = drawn.status;
    result.clipped += drawn.clipped;
    result.dropped = drawn.dropped;
  }
  if (left_out != 0) Report(*this, {.clipped = left_out});
  result.clipped += left_out;
  return result;
}

DrawResult WidgetCall::DrawCharacters(int rows, int cols, FillLine fill,
                                      InDoubleRows fit) const {
  BufferedDevice* const buffer = WidgetAccess::BufferOf(osd);
  if (buffer == nullptr) return DrawBlock(rows, cols, fill, fit);
  if (!buffer->legible()) return Refuse(Cause::kUnknownFont);
  const DoubleRows* const sizes = WidgetAccess::DoubleRowsOf(osd);
  const bool is_scenery = fit == InDoubleRows::kSameWidth && sizes != nullptr &&
                          sizes->takes_marks();
  buffer->SetPen({.raw = false,
                  .mark = is_scenery ? PackedCell{kSceneryBit} : PackedCell{}});
  const DrawResult result = DrawBlock(rows, cols, fill, fit);
  buffer->SetPen({});
  return result;
}

std::optional<Glyph> FindFiller(const Charset& charset, char32_t character) {
  const std::optional<Glyph> glyph = charset.Find(character);
  const bool is_dear =
      glyph && character <= '~' && CodeOf(*glyph) >= kPageGlyphs;
  return is_dear ? std::nullopt : glyph;
}

Place InRow(const Place& place, int row) {
  return Place(Vertical::kTop, place.horizontal())
      .Down(row)
      .Right(place.cols_right())
      .Aligned(place.alignment());
}

Place InDoubleRow(const Place& place, int row) {
  return InRow(place, row).Left(place.cols_right() - (place.cols_right() >> 1));
}

}  // namespace osdkit::internal
