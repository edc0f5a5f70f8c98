#pragma once

#include <optional>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/widgets.h"

namespace osdkit::internal {

// One call of a widget. Whatever it loses by itself goes through here, so that
// a test's device hears of it.
struct WidgetCall {
  // Fills the glyphs of one line, from 0.
  using FillLine = absl::FunctionRef<void(int, absl::Span<Glyph>)>;

  // What a block keeps there. Half the cells have the same width.
  enum class InDoubleRows : bool { kSameCells, kSameWidth };

  DrawResult Refuse(Cause cause) const;

  // Placed and clipped as lines of text are. Both sides are IsWidgetSize().
  DrawResult DrawBlock(int rows, int cols, FillLine fill,
                       InDoubleRows fit = InDoubleRows::kSameCells) const;
  // The same for glyphs that the charset gave, which follow the font as text
  // does.
  DrawResult DrawCharacters(int rows, int cols, FillLine fill,
                            InDoubleRows fit = InDoubleRows::kSameCells) const;

  std::string_view widget;
  OsdDevice& osd;
  const Place& place;
  Style style;
};

constexpr bool IsWidgetSize(int cells) {
  return cells >= 1 && cells <= kMaxWidgetCells;
}

constexpr bool IsDoubleRow(const Grid& grid, int row) {
  return grid.ColsIn(row) != 0 && grid.ColsIn(row) != grid.cols;
}

// The glyph of a character that a widget fills cells with. None for a sign on
// the second page, whose cells cost several times the bus time.
std::optional<Glyph> FindFiller(const Charset& charset, char32_t character);

// `place`, moved up or down to `row`.
Place InRow(const Place& place, int row);

// The cell of the double row `row` that is seen where `place` would be.
Place InDoubleRow(const Place& place, int row);

}  // namespace osdkit::internal
