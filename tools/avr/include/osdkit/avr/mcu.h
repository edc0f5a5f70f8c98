// The processors that can be run, and how an image tells which it is for.

#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace osdkit::avr {

struct Pin {
  // From 'A' on.
  char port = 'B';
  int bit = 0;

  friend bool operator==(Pin, Pin) = default;
};

struct SpiPins {
  Pin sck;
  Pin mosi;
  Pin miso;
};

struct Mcu {
  const char* name;
  std::size_t flash_bytes;
  std::size_t eeprom_bytes;
  // A port and a bit each: in the order of Arduino's numbers, up to the bar.
  std::string_view pins;
  // Arduino's number of A0.
  int first_analog_pin;
  SpiPins spi;
};

extern const Mcu kAtmega328p;
extern const Mcu kAtmega1280;
extern const Mcu kAtmega2560;

// By the name in an ELF file, such as "atmega328p", or if that is empty by the
// start-up code. Any other AVR is refused by its name.
absl::StatusOr<const Mcu*> IdentifyMcu(std::string_view elf_name,
                                       absl::Span<const std::uint8_t> flash);

// As every compiler's table of interrupt vectors does.
bool StartsWithAJump(absl::Span<const std::uint8_t> flash);

}  // namespace osdkit::avr
