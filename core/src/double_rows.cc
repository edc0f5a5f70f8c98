#include "osdkit/internal/double_rows.h"

#include <algorithm>

#include "row_layout.h"

namespace osdkit::internal {
namespace {

Role RoleOf(Horizontal alignment) {
  if (alignment == Horizontal::kLeft) return Role::kLargeFromLeft;
  return alignment == Horizontal::kRight ? Role::kLargeFromRight
                                         : Role::kLargeCentred;
}

void CopyCells(const RowLayout& layout, BufferedDevice& device,
               ScreenBuffer& shown) {
  const Grid whole = device.capabilities().pal_grid;
  ScreenBuffer& drawn = device.drawn();
  PackedCell* cell = shown.cells();
  for (int row = 0; row < whole.rows; ++row) {
    const RowLayout::Sources sources = layout.SourcesOf(row);
    for (int col = 0; col < whole.cols; ++col) {
      const int source = sources.cols[col];
      const unsigned content =
          source == RowLayout::kFiller
              ? static_cast<unsigned>(device.blank())
              : drawn.cells()[sources.row * whole.cols + source];
      shown.Set(*cell++, content & (kLowGlyphBits | kBlinkBit));
    }
  }
  while (drawn.changed()) drawn.MarkSent(drawn.NextChanged(0));
}

}  // namespace

Status DoubleRows::Set(int row, RowSize size) {
  if (!Get(row)) return Cause::kOffGrid;
  if (size > RowSize::kDouble) return Cause::kOutOfRange;
  chosen_ =
      size == RowSize::kDouble ? chosen_ | RowBit(row) : chosen_ & ~RowBit(row);
  UpdateGrid();
  lay_out_ != nullptr ? lay_out_(*this) : SendDoubleRows(chosen_);
  return {};
}

std::optional<RowSize> DoubleRows::Get(int row) const {
  const int rows =
      std::min(device_.capabilities().pal_grid.rows, kMostDoubleRows);
  if (row < 0 || row >= rows) return std::nullopt;
  return (chosen_ & RowBit(row)) != 0 ? RowSize::kDouble : RowSize::kNormal;
}

bool DoubleRows::takes_marks() const {
  const Capabilities& chip = device_.capabilities();
  return spare_flags_ != nullptr && chip.glyphs <= kPageGlyphs &&
         !chip.Has(Feature::kInvert) && !chip.Has(Feature::kGreyBackground) &&
         chip.pal_grid.rows < kMostDoubleRows &&
         chip.pal_grid.cols <= RowLayout::kMostCols;
}

void DoubleRows::MarkLarge(Position first, int count, Horizontal alignment) {
  ScreenBuffer& drawn = device_.drawn();
  if (lay_out_ == nullptr) {
    // What waits to be sent stays with the engine.
    device_.SendFrom(shown_.emplace(drawn));
    drawn = shown_->SplitOff(spare_flags_);
    lay_out_ = [](DoubleRows& self) {
      const RowLayout layout(self.device_, self.chosen_);
      CopyCells(layout, self.device_, *self.shown_);
      self.SendDoubleRows(layout.double_rows());
    };
  }
  const int index =
      first.row * device_.capabilities().pal_grid.cols + first.col;
  for (PackedCell& cell : absl::MakeSpan(drawn.cells() + index, count)) {
    drawn.Set(cell, (cell & ~kChangedBits) |
                        static_cast<unsigned>(RoleOf(alignment)));
  }
}

std::optional<Position> DoubleRows::DrawnAt(Position shown) const {
  if (lay_out_ == nullptr) return shown;
  const RowLayout::Sources sources =
      RowLayout(device_, chosen_).SourcesOf(shown.row);
  if (sources.cols[shown.col] == RowLayout::kFiller) return std::nullopt;
  return Position{sources.row, sources.cols[shown.col]};
}

}  // namespace osdkit::internal
