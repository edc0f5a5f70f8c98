#include "row_layout.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

namespace osdkit::internal {
namespace {

// What is drawn this near the bottom is taken to be anchored there.
constexpr int kFooterRows = 3;
// More printed spaces than these only erase, or set two fields apart.
constexpr int kLongestPause = 3;

constexpr RowSet RowsAbove(int row) { return RowBit(row) - 1; }

// The empty row that makes room for `row`. The rows below that one
// keep their place on the monitor, and those above it their number.
RowSet RowToDrop(int row, RowSet empty, RowSet taken, int rows) {
  if ((empty & RowBit(rows - 1)) != 0) return RowBit(rows - 1);
  const RowSet footer =
      taken & ~RowsAbove(std::max(rows - kFooterRows, row + 1));
  const RowSet below = empty & ~RowsAbove(row);
  const RowSet above_footer = below & ((footer & (0U - footer)) - 1);
  if (above_footer != 0) return std::bit_floor(above_footer);
  return std::bit_floor(below != 0 ? below : empty);
}

}  // namespace

RowLayout::RowLayout(BufferedDevice& device, RowSet chosen)
    : cells_(device.drawn().cells()),
      charset_(device.charset()),
      rows_(device.capabilities().pal_grid.rows),
      cols_(device.capabilities().pal_grid.cols),
      blank_(static_cast<unsigned>(device.blank())),
      space_(
          static_cast<unsigned>(charset_.Find(' ').value_or(device.blank()))),
      chosen_(chosen) {
  const int rows = device.grid().rows;
  RowSet taken = chosen & RowsAbove(rows);
  RowSet large = 0;
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols_; ++col) {
      const unsigned cell = CellAt(row, col);
      if (!IsEmpty(cell)) taken |= RowBit(row);
      if ((cell & kRoleBits) != 0) large |= RowBit(row);
    }
  }
  for (int row = 0; row < rows; ++row) {
    if ((large & ~chosen & RowBit(row)) == 0 || WidthOf(row) > cols_ / 2) {
      continue;
    }
    const RowSet empty = RowsAbove(rows) & ~(taken | dropped_);
    if (empty == 0) break;
    dropped_ |= RowToDrop(row, empty, taken, rows);
    enlarged_ |= RowBit(row);
  }
}

RowSet RowLayout::double_rows() const {
  RowSet shown = 0;
  int shown_row = 0;
  for (int row = 0; row < rows_; ++row) {
    if (((chosen_ | enlarged_) & RowBit(row)) != 0) shown |= RowBit(shown_row);
    if ((dropped_ & RowBit(row)) == 0) ++shown_row;
  }
  return shown;
}

RowLayout::Sources RowLayout::SourcesOf(int shown_row) const {
  Sources sources = {.row = shown_row, .cols = {}};
  sources.cols.fill(kFiller);
  for (int row = 0; row <= sources.row && row < rows_; ++row) {
    if ((dropped_ & RowBit(row)) != 0) ++sources.row;
  }
  if (sources.row >= rows_) return sources;
  if ((enlarged_ & RowBit(sources.row)) != 0) {
    PlaceText(sources);
    PlaceScenery(sources);
    return sources;
  }
  for (int col = 0; col < cols_; ++col) {
    sources.cols[col] = static_cast<std::uint8_t>(col);
  }
  return sources;
}

// A widget's blanks keep its room, or rows would come and go as it moves.
bool RowLayout::IsEmpty(unsigned cell) const {
  const unsigned marked = cell & (kGlyphBits | kRoleBits);
  return marked == blank_ || marked == space_;
}

// Of a horizon, only the crosshair must stay whole.
bool RowLayout::IsText(unsigned cell) const {
  if ((cell & kSceneryBit) == 0) return !IsEmpty(cell);
  const auto glyph = static_cast<Glyph>(cell & kLowGlyphBits);
  return std::u32string_view(U" -.:|").find(
             charset_.CharacterOf(glyph).value_or(' ')) ==
         std::u32string_view::npos;
}

RowLayout::Run RowLayout::NextRun(int row, int col) const {
  while (col < cols_ && !IsText(CellAt(row, col))) ++col;
  Run run = {.begin = col, .end = col};
  for (; col < cols_ && col - run.end <= kLongestPause; ++col) {
    const unsigned cell = CellAt(row, col);
    if (IsText(cell)) {
      run.end = col + 1;
      if (run.role == Role::kText)
        run.role = static_cast<Role>(cell & kRoleBits);
    } else if ((cell & kGlyphBits) != space_ || (cell & kStampBits) == 0) {
      break;
    }
  }
  return run;
}

int RowLayout::WidthOf(int row) const {
  int width = -1;
  for (Run run = NextRun(row, 0); run.width() > 0;
       run = NextRun(row, run.end)) {
    width += 1 + run.width();
  }
  return width;
}

// Where the run is seen as it would be on a chip with large glyphs.
int RowLayout::BestStart(const Run& run) const {
  switch (run.role) {
    case Role::kLargeFromLeft:
      return run.begin / 2;
    case Role::kLargeFromRight:
      return (run.end + 1) / 2 - run.width();
    case Role::kLargeCentred:
      return ((run.begin + run.end) / 2 - run.width()) / 2;
    case Role::kText:
      break;
  }
  // Its alignment is unknown, so the room on its two sides shrinks alike.
  const int room = cols_ - run.width();
  return (run.begin * (cols_ / 2 - run.width()) + room / 2) / room;
}

void RowLayout::PlaceText(Sources& sources) const {
  int first_free = 0;
  int latest = cols_ / 2 - WidthOf(sources.row);
  for (Run run = NextRun(sources.row, 0); run.width() > 0;
       run = NextRun(sources.row, run.end)) {
    const int start = std::clamp(BestStart(run), first_free, latest);
    for (int at = 0; at < run.width(); ++at) {
      sources.cols[start + at] = static_cast<std::uint8_t>(run.begin + at);
    }
    first_free = start + run.width() + 1;
    latest += run.width() + 1;
  }
}

// A stroke stands for two, and keeps off text, where it would read as a sign.
void RowLayout::PlaceScenery(Sources& sources) const {
  const auto cell_at = [&](int col) { return CellAt(sources.row, col); };
  const auto has_plain_text = [&](int col) {
    return col >= 0 && sources.cols[col] != kFiller &&
           (cell_at(sources.cols[col]) & kSceneryBit) == 0;
  };
  for (int col = 0; col < cols_; ++col) {
    const unsigned cell = cell_at(col);
    const int shown = col / 2;
    if ((cell & kSceneryBit) != 0 && !IsText(cell) &&
        (cell & kLowGlyphBits) != blank_ && sources.cols[shown] == kFiller &&
        !has_plain_text(shown - 1) && !has_plain_text(shown + 1)) {
      sources.cols[shown] = static_cast<std::uint8_t>(col);
    }
  }
}

}  // namespace osdkit::internal
