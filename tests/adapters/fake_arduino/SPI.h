#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "Arduino.h"

namespace osdkit::test {
class Wire;
}

enum SPIMode { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
  SPISettings(std::uint32_t hertz, BitOrder bit_order, SPIMode data_mode)
      : clock(hertz), order(bit_order), mode(data_mode) {}

  std::uint32_t clock;
  BitOrder order;
  SPIMode mode;
};

// While one exists, Arduino.h's functions act on its wire too.
class SPIClass {
 public:
  static constexpr std::uint8_t kCsPin = 10;
  static constexpr std::uint8_t kResetPin = 9;

  explicit SPIClass(osdkit::test::Wire& board);
  SPIClass(const SPIClass&) = delete;
  SPIClass& operator=(const SPIClass&) = delete;
  ~SPIClass();

  void begin() {}
  void beginTransaction(SPISettings settings);
  void transfer(void* buffer, std::size_t count);
  std::uint8_t transfer(std::uint8_t byte) {
    transfer(&byte, 1);
    return byte;
  }
  void endTransaction();

  bool in_transaction() const { return settings_.has_value(); }

 private:
  std::optional<SPISettings> settings_;
};
