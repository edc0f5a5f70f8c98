#include "osdkit/layout.h"

namespace osdkit {
namespace {

// None, half or all of `spare`, for the first, middle or last side.
template <typename Side>
int Share(int spare, Side side) {
  return (spare * static_cast<int>(side)) >> 1;
}

}  // namespace

Position Place::Resolve(const Grid& grid, int width, int height,
                        int line) const {
  const int row = Share(grid.rows - height, vertical_) + rows_ + line;
  const int cols = grid.ColsIn(row);
  const int col = alignment_ == horizontal_ ? Share(cols - width, horizontal_)
                                            : Share(cols - 1, horizontal_) +
                                                  Share(1 - width, alignment_);
  return {row, col + cols_};
}

}  // namespace osdkit
