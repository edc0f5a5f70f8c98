// In ArduinoCore-API's shape, where SPIClass is only another name.

#pragma once

#include <Arduino.h>

namespace arduino {

enum SPIMode { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
  SPISettings(uint32_t hertz, BitOrder /*order*/, SPIMode /*mode*/)
      : clock(hertz) {}

  uint32_t clock;
};

class HardwareSPI {
 public:
  void begin() { begun_ = true; }
  void beginTransaction(SPISettings settings);
  void transfer(void* buffer, size_t count);
  uint8_t transfer(uint8_t byte) {
    transfer(&byte, 1);
    return byte;
  }
  void endTransaction() { in_transaction_ = false; }

 private:
  bool begun_ = false;
  bool in_transaction_ = false;
};

using SPIClass = HardwareSPI;

}  // namespace arduino

using arduino::SPI_MODE0;
using arduino::SPIClass;
using arduino::SPISettings;

extern SPIClass SPI;
