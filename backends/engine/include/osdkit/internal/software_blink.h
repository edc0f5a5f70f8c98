#pragma once

#include "osdkit/cell.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {

// Turns a drawn cell into the one that the chip is to hold. With software
// blinking, the chip never sees the blink attribute.
struct BlinkFilter {
  bool enabled = false;
  bool hidden = false;
  Glyph blank = {};

  unsigned operator()(unsigned cell) const {
    if (!enabled) return cell;
    if (hidden && (cell & kBlinkBit) != 0) cell = static_cast<unsigned>(blank);
    // The flags compare drawn cells, so they say nothing about these bytes.
    return (cell & ~kBlinkBit) | kChangedBits;
  }
};

}  // namespace osdkit::internal
