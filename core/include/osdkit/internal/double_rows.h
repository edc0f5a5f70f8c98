#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "osdkit/facets.h"
#include "osdkit/internal/buffered_device.h"
#include "osdkit/layout.h"

namespace osdkit::internal {

inline constexpr int kMostDoubleRows = std::numeric_limits<RowSet>::digits;

// The rows of `whole` that fit its height when those in the set are double.
constexpr Grid WithDoubleRows(Grid whole, RowSet double_rows) {
  Grid grid = {0, whole.cols};
  RowSet bit = 1;
  for (int height = 0; grid.rows < whole.rows; ++grid.rows, bit <<= 1) {
    height += (double_rows & bit) != 0 ? 2 : 1;
    if (height > whole.rows) break;
    grid.double_rows |= double_rows & bit;
  }
  return grid;
}

// The owner of row sizes. Those that the application sets make its grid. Large
// text does not: it is drawn small and marked, and before each step the drawn
// screen is laid out on the chip's. So no order of calls can lose any text.
class DoubleRows : public RowSizes {
 public:
  Status Set(int row, RowSize size) final;
  std::optional<RowSize> Get(int row) const final;

  // Whether widgets may mark cells.
  bool takes_marks() const;
  // Marks text that has just been drawn in a row of normal size. Only this call
  // links the layout.
  void MarkLarge(Position first, int count, Horizontal alignment);

  // The device calls this before it sends.
  void LayOut() {
    if (lay_out_ != nullptr && device_.drawn().changed()) lay_out_(*this);
  }

  // Where the cell that the chip shows there was drawn; empty for a filler.
  std::optional<Position> DrawnAt(Position shown) const;

 protected:
  // Large text takes over the room of the screen's sent copy, and does its
  // work. `spare_flags` has a zero bit for each cell, or is null without that
  // room.
  DoubleRows(BufferedDevice& device, FlagWord* spare_flags)
      : device_(device), spare_flags_(spare_flags) {}
  ~DoubleRows() = default;

  RowSet chosen() const { return chosen_; }

 private:
  // The application's grid has the rows of chosen() double.
  virtual void UpdateGrid() = 0;
  // The chip is to have these double.
  virtual void SendDoubleRows(RowSet rows) = 0;

  DoubleRows* internal_rows() final { return this; }

  BufferedDevice& device_;
  FlagWord* spare_flags_;
  RowSet chosen_ = 0;
  // Both are set by the first large text.
  void (*lay_out_)(DoubleRows&) = nullptr;
  std::optional<ScreenBuffer> shown_;
};

}  // namespace osdkit::internal
