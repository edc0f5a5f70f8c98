// As rare_names.cc, for the Arduino adapters.

// clang-format off
#include "osdkit/arduino.h"
extern SPIClass SPI;  // The fake core has no global port.
#include "OsdkitShim.h"
// clang-format on

namespace osdkit {

static_assert(ArduinoBusOptions{.max_clock = Megahertz(1)}.can_read);

osdkit_shim_counters UseArduino(OsdkitShim& shim) {
  ArduinoPin(9).Set(Level::kLow).IgnoreError();
  shim.begin(10, OSDKIT_SHIM_AT7456E, OSDKIT_SHIM_CHIP_IS_IDLE);
  shim.noteReset();
  return shim.counters();
}

}  // namespace osdkit
