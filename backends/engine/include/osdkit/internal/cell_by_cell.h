#pragma once

#include "osdkit/internal/engine.h"

namespace osdkit::internal {

// The engine for a chip that takes its cells one at a time.
class CellByCell : public Engine {
 protected:
  using Engine::Engine;
  ~CellByCell() = default;

  // Adds the whole cell or, for want of room, nothing.
  virtual bool AddCell(int index) = 0;

 private:
  int AddChangedCells(int first) final {
    int index = first;
    while (index < screen().size() && AddCell(index)) {
      screen().MarkSent(index);
      index = screen().NextChanged(index);
    }
    return index;
  }

  int AddCells(int first, int end) final {
    int index = first;
    while (index < end &&
           (screen().NextChanged(index) == index || AddCell(index))) {
      ++index;
    }
    return index;
  }
};

}  // namespace osdkit::internal
