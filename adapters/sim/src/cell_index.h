#pragma once

#include <cstddef>
#include <stdexcept>

#include "osdkit/layout.h"

namespace osdkit::sim {

// The place of a cell among those of `grid`, stored by rows of full width.
inline std::size_t CellIndex(const Grid& grid, Position position) {
  if (!Grid{grid.rows, grid.cols}.Contains(position)) {
    throw std::out_of_range("the position is outside the chip's grid");
  }
  return position.row * grid.cols + position.col;
}

}  // namespace osdkit::sim
