#pragma once

#include <cstdint>

#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/software_blink.h"

namespace osdkit::internal {

// How long the chip is busy after what the planner sends.
struct Waits6469 {
  Pause command;
  // After a character in a row of either size.
  Pause normal_row;
  Pause double_row;
  // Bit N is set where row N takes `double_row`.
  std::uint16_t double_rows;
};

// The bus time of one character with its address.
Nanos LoneCharacterCost(const BatchWriter& writer, Pause command,
                        Pause character);

// Adds the changed cells from `sweep.next` on that fit, marks them as sent, and
// sets `sweep` to their range. It addresses each row, and within one bridges a
// gap where that is quicker than a new address.
void Plan6469(ScreenBuffer& screen, BlinkFilter filter, const Waits6469& waits,
              Sweep& sweep, BatchWriter& writer);

}  // namespace osdkit::internal
