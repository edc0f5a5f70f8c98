#pragma once

#include <cstdint>

#include "osdkit/internal/cell_writer.h"
#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

// Sends the changed cells in laps over the screen, so that rows take turns when
// the budget is short. Cells count as sent once they are planned, since the
// application may draw while they are on the bus.
class DrawnCells {
 public:
  Work Prepare(const ScreenBuffer& screen, CellWriter& writer);
  void OnFailed(ScreenBuffer& screen);
  // Begins the first lap after a reset.
  void Restart(const ScreenBuffer& screen) {
    next_ = 0;
    painted_ = !screen.changed();
  }

  // Whether the next batch starts at the top of the screen.
  bool between_laps() const { return next_ == 0; }
  // Whether every cell has been written since the chip's reset.
  bool painted() const { return painted_; }

 private:
  // The last batch's cells.
  std::uint16_t first_ = 0;
  std::uint16_t next_ = 0;
  bool painted_ = true;
};

}  // namespace osdkit::internal
