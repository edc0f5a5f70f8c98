// The Arduino adapters. Only ever add to this file; see promise.h.

// clang-format off
#include "osdkit/arduino.h"
// The fake core has no global port and no one-byte transfer.
inline struct { std::uint8_t transfer(std::uint8_t byte) { return byte; } } SPI;
#include "OsdkitShim.h"
// clang-format on

#include "promise.h"

namespace api {

void UseArduino(SPIClass& spi) {
  osdkit::ArduinoClock clock;
  osdkit::ArduinoBus(spi, 10, clock).Begin();
  osdkit::ArduinoBus bus(
      spi, 10, clock,
      osdkit::ArduinoBusOptions{.max_clock = osdkit::Megahertz(1),
                                .can_read = true});
  Is<osdkit::Status>(bus.Start({}),
                     osdkit::ArduinoPin(9).Set(osdkit::Level::kLow));
}

void UseArduinoShim() {
  OsdkitShim shim;
  shim.begin(10);
  shim.begin(10, OSDKIT_SHIM_AT7456E, OSDKIT_SHIM_CHIP_IS_IDLE);
  shim.noteReset();
  shim.select();
  Is<std::uint8_t>(shim.transfer(0));
  shim.deselect();
  Is<osdkit_shim_counters>(shim.counters());
}

void SleepForAnyLength(osdkit::ArduinoClock& clock) {
  clock.Sleep(std::chrono::hours(1));
}

}  // namespace api
