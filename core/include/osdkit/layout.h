#pragma once

#include "osdkit/internal/prologue.inc"

#include <algorithm>
#include <cstdint>

namespace osdkit {
namespace internal {
struct PlaceAccess;
}  // namespace internal

// A cell's address. Row 0, column 0 is the top left.
struct Position {
  int row = 0;
  int col = 0;

  friend constexpr bool operator==(Position, Position) = default;
};

// The cells that can be seen.
struct Grid {
  int rows = 0;
  int cols = 0;
  // Bit N is set where row N is double size, and so holds half the columns.
  std::uint32_t double_rows = 0;

  // The columns of `row`, or 0 where there is no such row.
  constexpr int ColsIn(int row) const {
    if (row < 0 || row >= rows) return 0;
    return row < 32 && ((double_rows >> row) & 1U) != 0 ? cols / 2 : cols;
  }

  constexpr bool Contains(Position position) const {
    return position.col >= 0 && position.col < ColsIn(position.row);
  }

  friend constexpr bool operator==(Grid, Grid) = default;
};

// A side or the middle: of the grid, or of the text to be placed on it.
enum class Horizontal : std::uint8_t { kLeft, kCenter, kRight };
enum class Vertical : std::uint8_t { kTop, kMiddle, kBottom };

// Where to draw: a fixed `{row, col}`, or an anchor such as `kBottomRight`,
// which follows the grid of whichever chip and video standard is in use.
//
//   kTopRight.Down(1).Left(2)
//   Place(5, 20).Aligned(Horizontal::kRight)  // ends in column 20
class Place {
 public:
  // The top left cell.
  constexpr Place() = default;

  // Text starts in this cell.
  constexpr Place(int row, int col) : rows_(Limit(row)), cols_(Limit(col)) {}
  // NOLINTNEXTLINE(google-explicit-constructor): a position is a place.
  constexpr Place(Position position) : Place(position.row, position.col) {}

  // Text lies against these sides of the grid, or in its middle.
  constexpr Place(Vertical vertical, Horizontal horizontal)
      : vertical_(vertical), horizontal_(horizontal), alignment_(horizontal) {
    Classify();
  }

  // This place, moved by a number of cells.
  constexpr Place Down(int rows) const { return Moved(Limit(rows), 0); }
  constexpr Place Up(int rows) const { return Moved(-Limit(rows), 0); }
  constexpr Place Right(int cols) const { return Moved(0, Limit(cols)); }
  constexpr Place Left(int cols) const { return Moved(0, -Limit(cols)); }

  // This place, with another part of the text on it.
  constexpr Place Aligned(Horizontal alignment) const {
    Place aligned = *this;
    aligned.alignment_ = alignment;
    aligned.Classify();
    return aligned;
  }

  // The first cell of line `line` of a block `height` lines high, where that
  // line is `width` cells long. It may be off the grid. With the defaults it is
  // the place's own cell. Centring leaves an odd spare cell on the right.
  constexpr Position Resolve(const Grid& grid, int width = 1, int height = 1,
                             int line = 0) const {
    if (from_top_left_) return {rows_ + line, cols_};
    const int row = Share(grid.rows - height, vertical_) + rows_ + line;
    const int cols = grid.ColsIn(row);
    const int col =
        alignment_ == horizontal_
            ? Share(cols - width, horizontal_)
            : Share(cols - 1, horizontal_) + Share(1 - width, alignment_);
    return {row, col + cols_};
  }

  // The anchor, the distance from it, and the part of the text that lies there.
  constexpr Vertical vertical() const { return vertical_; }
  constexpr Horizontal horizontal() const { return horizontal_; }
  constexpr int rows_down() const { return rows_; }
  constexpr int cols_right() const { return cols_; }
  constexpr Horizontal alignment() const { return alignment_; }

  friend constexpr bool operator==(const Place&, const Place&) = default;

 private:
  friend internal::PlaceAccess;

  // Saturates far off any grid, so that a wild number never wraps back on.
  static constexpr std::int16_t Limit(int cells) {
    constexpr int kFarOff = 30'000;
    return static_cast<std::int16_t>(std::clamp(cells, -kFarOff, kFarOff));
  }

  // None, half or all of `spare`, for the first, middle or last side.
  template <typename Side>
  static constexpr int Share(int spare, Side side) {
    return (spare * static_cast<int>(side)) >> 1;
  }

  constexpr void Classify() {
    from_top_left_ = vertical_ == Vertical::kTop &&
                     horizontal_ == Horizontal::kLeft &&
                     alignment_ == Horizontal::kLeft;
  }

  constexpr Place Moved(int rows, int cols) const {
    Place moved = *this;
    moved.rows_ = Limit(rows_ + rows);
    moved.cols_ = Limit(cols_ + cols);
    return moved;
  }

  std::int16_t rows_ = 0;
  std::int16_t cols_ = 0;
  Vertical vertical_ = Vertical::kTop;
  Horizontal horizontal_ = Horizontal::kLeft;
  Horizontal alignment_ = Horizontal::kLeft;
  // The three above in one test, as they mostly leave nothing to work out.
  bool from_top_left_ = true;
};

// The nine anchors.
inline constexpr Place kTopLeft(Vertical::kTop, Horizontal::kLeft);
inline constexpr Place kTopCenter(Vertical::kTop, Horizontal::kCenter);
inline constexpr Place kTopRight(Vertical::kTop, Horizontal::kRight);
inline constexpr Place kMiddleLeft(Vertical::kMiddle, Horizontal::kLeft);
inline constexpr Place kCenter(Vertical::kMiddle, Horizontal::kCenter);
inline constexpr Place kMiddleRight(Vertical::kMiddle, Horizontal::kRight);
inline constexpr Place kBottomLeft(Vertical::kBottom, Horizontal::kLeft);
inline constexpr Place kBottomCenter(Vertical::kBottom, Horizontal::kCenter);
inline constexpr Place kBottomRight(Vertical::kBottom, Horizontal::kRight);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
