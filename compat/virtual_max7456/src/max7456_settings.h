#pragma once

#include "osdkit/device.h"
#include "osdkit/internal/max7456_emulation.h"

namespace osdkit::internal {

// Gives `osd` the settings that the register at `address` holds. Returns false
// if the device refused one of them.
bool CarryOverRegister(const Max7456Emulation& chip, int address,
                       OsdDevice& osd);

}  // namespace osdkit::internal
