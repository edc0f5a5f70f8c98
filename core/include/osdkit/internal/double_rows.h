#pragma once

#include <cstdint>
#include <limits>

#include "osdkit/layout.h"

namespace osdkit::internal {

inline constexpr int kMostDoubleRows =
    std::numeric_limits<decltype(Grid::double_rows)>::digits;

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
