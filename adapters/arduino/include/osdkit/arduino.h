// The bus, clock and output pin for an Arduino core whose compiler has C++20
// and a standard library. Outside an Arduino build this header is empty.

#pragma once

#if defined(ARDUINO)

// Before the prologue, which would take back the macros that Arduino.h defines.
#include "osdkit/internal/arduino_io.h"

// clang-format off
#include "osdkit/internal/prologue.inc"
// clang-format on

#include <cstddef>
#include <cstdint>

#include "osdkit/blocking_bus.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/pins.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// Time by micros(). Waits of a millisecond and more let other tasks run.
class ArduinoClock final : public Clock {
 public:
  Instant Now() override { return {static_cast<std::uint32_t>(micros())}; }

  void Sleep(Micros length) override {
    internal::SleepInParts(length, internal::arduino_io::Sleep);
  }
};

// A digital output, such as the one wired to RESET. It becomes an output at the
// first Set(), so it can be a global.
class ArduinoPin final : public OutputPin {
 public:
  constexpr explicit ArduinoPin(std::uint8_t number) : pin_(number) {}

  Status Set(Level level) override {
    pin_.Set(level == Level::kHigh);
    return {};
  }

 private:
  internal::arduino_io::Output pin_;
};

// How a board wires its chip to an SPIClass.
struct ArduinoBusOptions {
  // The clock, where the chip allows it. Lower it for long wires.
  Hertz max_clock = Megahertz(10);
  // False where MISO is not wired.
  bool can_read = true;
};

// A chip on an SPIClass. Each batch is one SPI transaction with its own clock
// and mode, so other libraries can share the port.
class ArduinoBus final : public BlockingBus {
 public:
  // `spi` and `clock` must outlive the bus. Touches no hardware.
  ArduinoBus(SPIClass& spi, std::uint8_t cs_pin, Clock& clock,
             const ArduinoBusOptions& options = {})
      : BlockingBus(clock, {.clock = options.max_clock,
                            .select_cost =
                                Micros(internal::arduino_io::kSelectCostMicros),
                            .can_read = options.can_read,
                            .can_slow_down = true}),
        spi_(spi),
        cs_(cs_pin) {}

  // Raises chip select. Call it in setup(), as well as SPIClass::begin(),
  // before anything uses the port.
  void Begin() { Select(false); }

 private:
  bool Configure(Hertz max_clock) override {
    internal::arduino_io::BeginTransaction(spi_, max_clock.value);
    return true;
  }

  void Unlock() override { spi_.endTransaction(); }

  void Select(bool selected) override {
    internal::arduino_io::Select(cs_, selected);
  }

  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    internal::arduino_io::Transfer(spi_, tx, rx, size);
    return true;
  }

  SPIClass& spi_;
  internal::arduino_io::Output cs_;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"

#endif  // defined(ARDUINO)
