#pragma once

#include <cstdint>

#include "osdkit/internal/work.h"

namespace osdkit::internal {

// A chip's way to put the screen into a batch. Each call adds what fits.
class CellWriter {
 public:
  static constexpr int kRefreshed = UINT8_MAX;

  // Adds changed cells from the changed cell `first` on, and marks them as
  // sent. Returns the first one left out, or the screen's size.
  virtual int AddChangedCells(int first) = 0;
  // Rewrites the cells from `first` up to `end`, and marks none. It may pass
  // over one that will be sent whole anyway. Returns the first one left out.
  virtual int AddCells(int first, int end) = 0;
  // Rewrites `item`, from 0, of what goes with a part of the repaint: settings,
  // say. Returns the next item, the same for want of room, or kRefreshed.
  virtual int AddRefresh(int part, int item) = 0;
  // Work::kNone if cells may be written now, else the answer of who wanted to.
  virtual Work AwaitDisplayMemory() { return Work::kNone; }

 protected:
  ~CellWriter() = default;
};

}  // namespace osdkit::internal
