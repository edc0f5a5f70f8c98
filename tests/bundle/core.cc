// The Arduino core of platform/, on the board of examples/firmware. run.sh
// builds it beforehand, as that board takes C++20.

#include "board.h"
#include "qemu/host_link.h"

// After the others, for its macros.
// clang-format off
#include <Arduino.h>
#include <SPI.h>
// clang-format on

namespace {

// 11.3 V to the Gauge sketch.
constexpr int kAnalogReading = 701;

bool chip_select_is_output = false;

void FaultUnless(bool in_order) {
  if (!in_order) Tell(board::Operation::kFault, 0);
}

}  // namespace

HardwareSerial Serial;
SPIClass SPI;

void pinMode(std::uint8_t pin, PinMode mode) {
  if (pin == SS) chip_select_is_output = mode == OUTPUT;
}

void digitalWrite(std::uint8_t pin, PinStatus status) {
  if (pin == SS && chip_select_is_output) {
    board::Select(status == LOW);
  }
}

int analogRead(std::uint8_t /*pin*/) { return kAnalogReading; }
unsigned long micros() { return board::NowMicros(); }
void delay(unsigned long ms) { delayMicroseconds(1'000 * ms); }
void delayMicroseconds(unsigned us) { board::SleepMicros(us); }

size_t HardwareSerial::write(uint8_t byte) {
  Tell(board::Operation::kOutput, byte);
  return 1;
}

void SPIClass::beginTransaction(SPISettings settings) {
  FaultUnless(begun_ && !in_transaction_);
  in_transaction_ = true;
  board::SetSpiClock({settings.clock});
}

void SPIClass::transfer(void* buffer, size_t count) {
  FaultUnless(in_transaction_);
  auto* const bytes = static_cast<std::uint8_t*>(buffer);
  board::Transfer(bytes, bytes, count);
}

void board::Main() {
  setup();
  for (;;) {
    loop();
    // Simulated time only passes in a wait.
    delay(1);
  }
}
