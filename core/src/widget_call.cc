#include "widget_call.h"

#include <array>

#include "osdkit/internal/widget_access.h"
#include "osdkit/widgets.h"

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

DrawResult WidgetCall::DrawBlock(int rows, int cols, FillLine fill) const {
  // An empty run meets every check of the device's, and draws nothing.
  DrawResult result = osd.Put(place, absl::Span<const Glyph>(), style);
  const Grid grid = osd.grid();
  std::array<Glyph, kMaxWidgetCells> glyphs;
  int left_out = 0;
  for (int line = 0; line < rows && result.ok(); ++line) {
    const Place row = InRow(place, place.Resolve(grid, cols, rows, line).row);
    if (!grid.Contains(row.Resolve(grid))) {
      left_out += cols;
      continue;
    }
    const absl::Span<Glyph> run(glyphs.data(), cols);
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

bool IsWidgetSize(int cells) { return cells >= 1 && cells <= kMaxWidgetCells; }

Place InRow(const Place& place, int row) {
  return Place(Vertical::kTop, place.horizontal())
      .Down(row)
      .Right(place.cols_right())
      .Aligned(place.alignment());
}

}  // namespace osdkit::internal
