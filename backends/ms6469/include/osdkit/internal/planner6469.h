#pragma once

#include <cstdint>

#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/commands6469.h"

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

// Adds to the device's batch the changed cells that fit, and marks them as
// sent. It addresses each row, and within one bridges a gap where that is
// quicker than a new address.
void Plan6469(BusDevice& device, const Waits6469& waits);

}  // namespace osdkit::internal
