#pragma once

#include <Arduino.h>
#include <SPI.h>

#include "osdkit_shim.h"

// The timing shim on Arduino's SPI object and clock. In the driver, replace the
// two digitalWrite() calls of chip select, and SPI.transfer(), with select(),
// deselect() and transfer(). SPI.begin() and any transaction stay the driver's.
// Each call's contract is that of its namesake in osdkit_shim.h.
class OsdkitShim {
 public:
  // Call it first. The driver makes `select_pin` an output, as before.
  void begin(uint8_t select_pin, osdkit_shim_chip chip = OSDKIT_SHIM_ANY_CHIP,
             uint8_t options = 0) {
    select_pin_ = select_pin;
    osdkit_shim_port port;
    port.select = DriveSelect;
    port.transfer = TransferByte;
    port.delay_us = Delay;
    port.now_us = Now;
    port.context = this;
    osdkit_shim_init(&shim_, &port, chip, options);
  }

  void noteReset() { osdkit_shim_note_reset(&shim_); }
  void select() { osdkit_shim_select(&shim_); }
  uint8_t transfer(uint8_t byte) { return osdkit_shim_transfer(&shim_, byte); }
  void deselect() { osdkit_shim_deselect(&shim_); }
  const osdkit_shim_counters& counters() const { return shim_.counters; }

 private:
  static void DriveSelect(void* self, bool selected) {
    digitalWrite(static_cast<OsdkitShim*>(self)->select_pin_,
                 selected ? LOW : HIGH);
  }

  static uint8_t TransferByte(void*, uint8_t byte) {
    return SPI.transfer(byte);
  }

  // delayMicroseconds() overflows past 16383. Unlike delay(), it also works
  // with interrupts off, as in a driver that draws from the VSYNC interrupt.
  static void Delay(void*, uint16_t us) {
    const uint16_t kLongest = 10000;
    for (; us > kLongest; us -= kLongest) delayMicroseconds(kLongest);
    delayMicroseconds(us);
  }

  static uint32_t Now(void*) { return static_cast<uint32_t>(micros()); }

  osdkit_shim shim_;
  uint8_t select_pin_;
};
