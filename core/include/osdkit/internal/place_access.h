#pragma once

#include <cstdint>

#include "osdkit/layout.h"

namespace osdkit::internal {

// Short cuts for the calls that draw.
struct PlaceAccess {
  // Whether text starts at rows_down() and cols_right(), on any grid.
  static bool IsCell(const Place& place) { return place.from_top_left_; }

  // Down() and Right() would limit numbers that are small enough already, which
  // doubles the cost of a call.
  static Place FromAnchor(Place anchor, std::int16_t down, std::int16_t right) {
    anchor.rows_ = down;
    anchor.cols_ = right;
    return anchor;
  }
};

}  // namespace osdkit::internal
