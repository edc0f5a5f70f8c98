#include "osdkit/avr/firmware.h"

#include <string>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "image_formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::avr {
namespace {

// Where avr-gcc puts the other memories. Fuses and signatures follow the
// EEPROM.
constexpr std::uint64_t kEepromStart = 0x81'0000;
constexpr std::uint64_t kFusesStart = 0x82'0000;
constexpr std::uint64_t kFusesEnd = 0x86'0000;

absl::Status Fill(Memory& memory, const char* name, std::uint64_t address,
                  std::string_view bytes) {
  if (address + bytes.size() > memory.size()) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "the image reaches address 0x%X, and an ATmega328P has only %d bytes "
        "of %s",
        address + bytes.size() - 1, memory.size(), name));
  }
  absl::c_copy(bytes, memory.begin() + static_cast<std::ptrdiff_t>(address));
  return absl::OkStatus();
}

// Also under a comment.
bool IsIntelHex(std::string_view head) {
  constexpr std::size_t kDigitsInARecord = 10;
  const std::string text = internal::KeywordsOf(head);
  for (std::size_t at = text.find(':'); at != text.npos;
       at = text.find(':', at + 1)) {
    const std::string digits = text.substr(at + 1, kDigitsInARecord);
    if (digits.size() == kDigitsInARecord &&
        absl::c_all_of(digits, absl::ascii_isxdigit)) {
      return true;
    }
  }
  return false;
}

absl::Status ReadHexFile(internal::InputFile file, Place place) {
  OSDKIT_ASSIGN_OR_RETURN(auto lines,
                          internal::LineReader::FromFile(std::move(file)));
  return ReadIntelHex(lines, place);
}

}  // namespace

bool Firmware::StartsWithAJump() const {
  const int opcode = flash[0] | flash[1] << 8;
  constexpr int kJmp = 0x940C;
  constexpr int kRjmp = 0xC000;
  return opcode == kJmp || (opcode & 0xF000) == kRjmp;
}

absl::StatusOr<Firmware> ReadFirmware(internal::InputFile file) {
  Firmware firmware;
  const auto place = [&](std::uint64_t address, std::string_view bytes) {
    if (address < kEepromStart || address >= kFusesEnd) {
      return Fill(firmware.flash, "flash", address, bytes);
    }
    if (address >= kFusesStart) return absl::OkStatus();
    return Fill(firmware.eeprom, "EEPROM", address - kEepromStart, bytes);
  };
  absl::Status has_no_start =
      file.Error("the image has no code at address 0, where firmware starts");
  if (file.head().starts_with(kElfMagic)) {
    OSDKIT_ASSIGN_OR_RETURN(std::string bytes, file.ReadAll());
    OSDKIT_RETURN_IF_ERROR(
        internal::ErrorIn(file.name(), ReadElf(std::move(bytes), place)));
  } else if (IsIntelHex(file.head())) {
    OSDKIT_RETURN_IF_ERROR(ReadHexFile(std::move(file), place));
  } else {
    return file.Error(
        "this is no firmware: expected Intel HEX (.hex) or ELF (.elf)");
  }
  if (firmware.flash[0] == 0xFF && firmware.flash[1] == 0xFF) {
    return has_no_start;
  }
  return firmware;
}

absl::StatusOr<Memory> ReadEeprom(internal::InputFile file) {
  Memory eeprom(kEepromBytes, 0xFF);
  const auto place = [&](std::uint64_t address, std::string_view bytes) {
    return Fill(eeprom, "EEPROM", address % kEepromStart, bytes);
  };
  if (IsIntelHex(file.head())) {
    OSDKIT_RETURN_IF_ERROR(ReadHexFile(std::move(file), place));
  } else {
    OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, file.ReadAll());
    OSDKIT_RETURN_IF_ERROR(internal::ErrorIn(file.name(), place(0, bytes)));
  }
  return eeprom;
}

}  // namespace osdkit::avr
