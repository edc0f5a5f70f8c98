// What a programmer would put into an ATmega328P.

#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::avr {

inline constexpr std::size_t kFlashBytes = 32 * internal::kKiB;
inline constexpr std::size_t kEepromBytes = internal::kKiB;

inline constexpr internal::FileKind kImageFile = {
    .name = "firmware image", .max_bytes = 64 * internal::kMiB};

// All of one memory, with FF where the file has nothing.
using Memory = std::vector<std::uint8_t>;

struct Firmware {
  Memory flash = Memory(kFlashBytes, 0xFF);
  Memory eeprom = Memory(kEepromBytes, 0xFF);

  // As every compiler's table of interrupt vectors does.
  bool StartsWithAJump() const;
};

// Intel HEX or ELF, told by the content.
absl::StatusOr<Firmware> ReadFirmware(internal::InputFile file);

// Intel HEX, or the bytes themselves.
absl::StatusOr<Memory> ReadEeprom(internal::InputFile file);

}  // namespace osdkit::avr
