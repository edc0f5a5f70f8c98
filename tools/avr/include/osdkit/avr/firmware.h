// What a programmer would put into an AVR.

#pragma once

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/avr/mcu.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::avr {

inline constexpr internal::FileKind kImageFile = {
    .name = "firmware image", .max_bytes = 64 * internal::kMiB};

// All of one memory, with FF where the file has nothing.
using Memory = std::vector<std::uint8_t>;

struct Firmware {
  const Mcu* mcu = &kAtmega328p;
  Memory flash = {};
  Memory eeprom = {};
};

// Intel HEX or ELF, told by the content.
absl::StatusOr<Firmware> ReadFirmware(internal::InputFile file);

// Intel HEX, or the bytes themselves.
absl::StatusOr<Memory> ReadEeprom(internal::InputFile file, const Mcu& mcu);

}  // namespace osdkit::avr
