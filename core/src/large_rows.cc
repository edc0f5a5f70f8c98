#include "osdkit/internal/large_rows.h"

#include <algorithm>

#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/screen_access.h"
#include "osdkit/internal/widget_access.h"

namespace osdkit::internal {
namespace {

// What is drawn this near the bottom is taken to be anchored there.
constexpr int kFooterRows = 3;

constexpr std::uint32_t RowBit(int row) { return std::uint32_t{1} << row; }

}  // namespace

Status LargeRows::Set(int row, RowSize size) {
  if (!Get(row)) return Cause::kOffGrid;
  if (size > RowSize::kDouble) return Cause::kOutOfRange;
  in_frame_ &= ~RowBit(row);
  lent_on_chip_ &= ~RowBit(row);
  SetOnChip(WithRowSize(OnChip(), row, size));
  return {};
}

std::optional<RowSize> LargeRows::Get(int row) const {
  const int rows =
      std::min(device_.capabilities().pal_grid.rows, kMostDoubleRows);
  if (row < 0 || row >= rows) return std::nullopt;
  return (InGrid() & RowBit(row)) != 0 ? RowSize::kDouble : RowSize::kNormal;
}

// The grid loses its last row, so the footer moves up into the empty row above.
bool LargeRows::Enlarge(int row, WidgetObserver* observer) {
  const int rows = device_.grid().rows;
  if (row >= rows - 1 || rows > kMostDoubleRows ||
      Get(row) != RowSize::kNormal || IsDrawn(row)) {
    return false;
  }
  const auto is_taken = [this](int other) {
    return IsDrawn(other) || Get(other) == RowSize::kDouble;
  };
  int footer = std::max(rows - kFooterRows, row + 1);
  while (footer < rows && !is_taken(footer)) ++footer;
  while (footer < rows && is_taken(footer - 1)) --footer;

  if (footer < rows && footer - 1 > row && Chosen() >> footer == 0) {
    for (int moved = footer; moved < rows; ++moved) MoveUp(moved);
    const std::uint32_t above = RowBit(footer) - 1;
    in_frame_ = (in_frame_ & above) | (in_frame_ & ~above) >> 1;
    if (observer != nullptr) observer->OnRowsMovedUp(footer);
  } else if (is_taken(rows - 1)) {
    return false;
  }
  in_frame_ |= RowBit(row);
  UpdateQuietly();
  return true;
}

// An application that draws anew on Events::grid_changed would never rest.
void LargeRows::UpdateQuietly() {
  const std::uint32_t chosen = Chosen();
  if (!device_.stamps_.cleared()) lent_on_chip_ = in_frame_;
  const bool raised = device_.events_.grid_changed;
  SetOnChip(chosen | lent_on_chip_);
  device_.events_.grid_changed = raised;
}

bool LargeRows::IsDrawn(int row) const {
  const int cols = device_.grid().cols;
  const PackedCell* const first =
      ScreenAccess::Cells(device_.screen_) + row * cols;
  // Spaces erase, but a widget's blanks keep its room.
  const std::optional<Glyph> space = device_.charset().Find(' ');
  return std::any_of(first, first + cols, [&](PackedCell cell) {
    return (cell & device_.stamps_.now()) != 0 && Unpack(cell).glyph != space;
  });
}

// The last frame's cells stay where they are, for Present() to blank.
void LargeRows::MoveUp(int row) {
  ScreenBuffer& screen = device_.screen_;
  const int cols = device_.grid().cols;
  for (PackedCell& cell :
       absl::MakeSpan(ScreenAccess::Cells(screen) + row * cols, cols)) {
    if ((cell & device_.stamps_.now()) == 0) continue;
    ScreenAccess::Set(screen, *(&cell - cols), cell & ~kChangedBits);
    ScreenAccess::Set(screen, cell, static_cast<unsigned>(device_.blank_));
  }
}

}  // namespace osdkit::internal
