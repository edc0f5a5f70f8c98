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

absl::Status TooLarge(std::uint64_t end, const char* holder, std::size_t room,
                      const char* name) {
  return absl::InvalidArgumentError(absl::StrFormat(
      "the image reaches address 0x%X, and an %s has only %d bytes of %s",
      end - 1, holder, room, name));
}

// Grows `memory`, up to what the largest AVR has.
absl::Status Fill(Memory& memory, const char* name, std::uint64_t address,
                  std::string_view bytes) {
  constexpr std::size_t kLargestMemory = 392 * internal::kKiB;
  const std::uint64_t end = address + bytes.size();
  if (end > kLargestMemory) return TooLarge(end, "AVR", kLargestMemory, name);
  if (end > memory.size()) memory.resize(end, 0xFF);
  absl::c_copy(bytes, memory.begin() + static_cast<std::ptrdiff_t>(address));
  return absl::OkStatus();
}

absl::Status Fit(Memory& memory, const char* name, const Mcu& mcu,
                 std::size_t room) {
  if (memory.size() > room)
    return TooLarge(memory.size(), mcu.name, room, name);
  memory.resize(room, 0xFF);
  return absl::OkStatus();
}

absl::Status Identify(std::string_view elf_name, Firmware& firmware) {
  const Memory& flash = firmware.flash;
  if (flash.size() < 2 || (flash[0] == 0xFF && flash[1] == 0xFF)) {
    return absl::InvalidArgumentError(
        "the image has no code at address 0, where firmware starts");
  }
  OSDKIT_ASSIGN_OR_RETURN(firmware.mcu, IdentifyMcu(elf_name, flash));
  const Mcu& mcu = *firmware.mcu;
  OSDKIT_RETURN_IF_ERROR(Fit(firmware.flash, "flash", mcu, mcu.flash_bytes));
  return Fit(firmware.eeprom, "EEPROM", mcu, mcu.eeprom_bytes);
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

absl::StatusOr<Firmware> ReadFirmware(internal::InputFile file) {
  Firmware firmware;
  const auto place = [&](std::uint64_t address, std::string_view bytes) {
    if (address < kEepromStart || address >= kFusesEnd) {
      return Fill(firmware.flash, "flash", address, bytes);
    }
    if (address >= kFusesStart) return absl::OkStatus();
    return Fill(firmware.eeprom, "EEPROM", address - kEepromStart, bytes);
  };
  const std::string name = file.name();
  std::string elf_name;
  if (file.head().starts_with(kElfMagic)) {
    OSDKIT_ASSIGN_OR_RETURN(std::string bytes, file.ReadAll());
    OSDKIT_RETURN_IF_ERROR(internal::ErrorIn(
        file.name(), ReadElf(std::move(bytes), place, elf_name)));
  } else if (IsIntelHex(file.head())) {
    OSDKIT_RETURN_IF_ERROR(ReadHexFile(std::move(file), place));
  } else {
    return file.Error(
        "this is no firmware: expected Intel HEX (.hex) or ELF (.elf)");
  }
  OSDKIT_RETURN_IF_ERROR(internal::ErrorIn(name, Identify(elf_name, firmware)));
  return firmware;
}

absl::StatusOr<Memory> ReadEeprom(internal::InputFile file, const Mcu& mcu) {
  const std::string name = file.name();
  Memory eeprom;
  const auto place = [&](std::uint64_t address, std::string_view bytes) {
    return Fill(eeprom, "EEPROM", address % kEepromStart, bytes);
  };
  if (IsIntelHex(file.head())) {
    OSDKIT_RETURN_IF_ERROR(ReadHexFile(std::move(file), place));
  } else {
    OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, file.ReadAll());
    OSDKIT_RETURN_IF_ERROR(internal::ErrorIn(file.name(), place(0, bytes)));
  }
  OSDKIT_RETURN_IF_ERROR(
      internal::ErrorIn(name, Fit(eeprom, "EEPROM", mcu, mcu.eeprom_bytes)));
  return eeprom;
}

}  // namespace osdkit::avr
