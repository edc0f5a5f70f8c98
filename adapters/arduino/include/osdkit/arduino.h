// The bus, clock and output pin for an Arduino core whose compiler has C++20
// and a standard library. Outside an Arduino build this header is empty.

#pragma once

#if defined(ARDUINO)

// Before Arduino.h, whose macros can break the standard headers.
// clang-format off
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "osdkit/blocking_bus.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/pins.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

#include <Arduino.h>
#include <SPI.h>
// clang-format on

namespace osdkit {

// Time by micros(). Waits of a millisecond and more let other tasks run.
class ArduinoClock final : public Clock {
 public:
  Instant Now() override { return {static_cast<std::uint32_t>(micros())}; }

  void Sleep(Micros length) override {
    const Instant start = Now();
    if (length.count() >= kMicrosPerMilli) {
      delay(static_cast<std::uint32_t>(length.count() / kMicrosPerMilli));
      // Under an RTOS, delay() can return up to a tick early.
      length -= Now() - start - Micros(1);
    }
    if (length.count() > 0) {
      delayMicroseconds(static_cast<unsigned>(length.count()));
    }
  }

 private:
  static constexpr int kMicrosPerMilli = 1'000;
};

// A digital output, such as the one wired to RESET. It becomes an output at the
// first Set(), so it can be a global.
class ArduinoPin final : public OutputPin {
 public:
  constexpr explicit ArduinoPin(std::uint8_t number) : number_(number) {}

  Status Set(Level level) override {
    const auto value = level == Level::kHigh ? HIGH : LOW;
    if (!is_output_) {
      // Some cores keep a level written before pinMode(), and so never glitch;
      // the others need it written again.
      digitalWrite(number_, value);
      pinMode(number_, OUTPUT);
      is_output_ = true;
    }
    digitalWrite(number_, value);
    return {};
  }

 private:
  std::uint8_t number_;
  bool is_output_ = false;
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
                            .select_cost = Micros(2),
                            .can_read = options.can_read,
                            .can_slow_down = true}),
        spi_(spi),
        cs_(cs_pin) {}

  // Raises chip select. Call it in setup(), as well as SPIClass::begin(),
  // before anything uses the port.
  void Begin() { Select(false); }

 private:
  bool Configure(Hertz max_clock) override {
    spi_.beginTransaction(SPISettings(max_clock.value, MSBFIRST, SPI_MODE0));
    return true;
  }

  void Unlock() override { spi_.endTransaction(); }

  void Select(bool selected) override {
    cs_.Set(selected ? Level::kLow : Level::kHigh).IgnoreError();
    // digitalWrite() on a fast core is quicker than the 7456's tCSW.
    if (!selected) delayMicroseconds(1);
  }

  // The one block transfer that every core has works in place.
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    std::uint8_t chunk[32];
    for (std::size_t sent = 0; sent < size; sent += sizeof chunk) {
      const std::size_t left = size - sent;
      const std::size_t count = left < sizeof chunk ? left : sizeof chunk;
      std::memcpy(chunk, tx + sent, count);
      spi_.transfer(chunk, count);
      if (rx != nullptr) std::memcpy(rx + sent, chunk, count);
    }
    return true;
  }

  SPIClass& spi_;
  ArduinoPin cs_;
};

}  // namespace osdkit

#endif  // defined(ARDUINO)
