#include <chrono>

#include "Arduino.h"
#include "SPI.h"
#include "wire.h"

namespace {

osdkit::test::Wire* wire = nullptr;
bool cs_is_output = false;
PinStatus cs_latch = LOW;

void DriveChipSelect() {
  if (cs_is_output) wire->SetSelected(cs_latch == LOW);
}

}  // namespace

void pinMode(std::uint8_t pin, PinMode mode) {
  if (pin == SPIClass::kCsPin) cs_is_output = mode == OUTPUT;
  DriveChipSelect();
}

void digitalWrite(std::uint8_t pin, PinStatus status) {
  if (pin == SPIClass::kCsPin) cs_latch = status;
  if (pin == SPIClass::kResetPin) {
    wire->SetReset(status == HIGH ? osdkit::Level::kHigh : osdkit::Level::kLow);
  }
  DriveChipSelect();
}

unsigned long micros() { return wire->Now().micros; }

// As under an RTOS, it counts ticks, the first of which comes early.
void delay(unsigned long ms) {
  constexpr std::chrono::milliseconds kTick{1};
  wire->Advance(kTick * ms - wire->time() % kTick);
}

void delayMicroseconds(unsigned us) {
  constexpr unsigned kLongestAccurate = 16'383;
  if (us > kLongestAccurate) wire->Complain("delayMicroseconds() overflows");
  wire->Advance(std::chrono::microseconds(us));
}

SPIClass::SPIClass(osdkit::test::Wire& board) {
  wire = &board;
  cs_is_output = false;
  cs_latch = LOW;
}

SPIClass::~SPIClass() { wire = nullptr; }

void SPIClass::beginTransaction(SPISettings settings) {
  if (settings_ || wire->selected()) wire->Complain("a transaction began late");
  if (settings.order != MSBFIRST || settings.mode != SPI_MODE0) {
    wire->Complain("the settings are not mode 0, MSB first");
  }
  settings_ = settings;
}

void SPIClass::transfer(void* buffer, std::size_t count) {
  if (!settings_) return wire->Complain("a transfer outside a transaction");
  auto* bytes = static_cast<std::uint8_t*>(buffer);
  for (std::size_t i = 0; i < count; ++i) {
    bytes[i] = wire->Exchange(bytes[i], {settings_->clock});
  }
}

void SPIClass::endTransaction() {
  if (!settings_ || wire->selected())
    wire->Complain("a transaction ended early");
  settings_.reset();
}
