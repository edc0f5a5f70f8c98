#pragma once

#include <cstdint>
#include <limits>

#include "osdkit/facets.h"
#include "osdkit/layout.h"

namespace osdkit::internal {

inline constexpr int kMostDoubleRows =
    std::numeric_limits<decltype(Grid::double_rows)>::digits;

// The mask, with `row` at this size.
constexpr std::uint32_t WithRowSize(std::uint32_t double_rows, int row,
                                    RowSize size) {
  const std::uint32_t bit = std::uint32_t{1} << row;
  return size == RowSize::kDouble ? double_rows | bit : double_rows & ~bit;
}

// The rows of `whole` that fit its height when those in the mask are double.
constexpr Grid WithDoubleRows(Grid whole, std::uint32_t double_rows) {
  Grid grid = {0, whole.cols};
  std::uint32_t bit = 1;
  for (int height = 0; grid.rows < whole.rows; ++grid.rows, bit <<= 1) {
    height += (double_rows & bit) != 0 ? 2 : 1;
    if (height > whole.rows) break;
    grid.double_rows |= double_rows & bit;
  }
  return grid;
}

}  // namespace osdkit::internal
