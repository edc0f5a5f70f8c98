// The board as an Arduino Uno, with chip select on pin 10. scripts/avr.sh makes
// a sketch of this file, the old driver and one spi_glue file.

#include <SPI.h>

#include "board.h"
#include "old_driver.h"

const uint8_t kSelectPin = 10;

void board_select(bool selected) {
  digitalWrite(kSelectPin, selected ? LOW : HIGH);
}

uint8_t board_spi(uint8_t byte) { return SPI.transfer(byte); }

// delayMicroseconds() alone overflows past 16383.
void board_delay_us(uint16_t us) {
  if (us >= 1000) delay(us / 1000);
  delayMicroseconds(us % 1000);
}

uint32_t board_micros() { return micros(); }

void setup() {
  SPI.begin();
  SPI.beginTransaction(SPISettings(8000000, MSBFIRST, SPI_MODE0));
  show_battery_screen();
}

void loop() {}
