#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <utility>

#include "absl/strings/str_format.h"
#include "osdkit/avr/board.h"
#include "osdkit/avr/firmware.h"

namespace osdkit::avr {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

internal::InputFile File(const std::string& bytes) {
  return internal::InputFile::FromMemory("image", bytes, kImageFile).value();
}

absl::StatusOr<Memory> EepromOf(const std::string& bytes) {
  return ReadEeprom(File(bytes), kAtmega328p);
}

std::string Record(int type, int address, const Memory& data) {
  const int size = static_cast<int>(data.size());
  std::string line = absl::StrFormat(":%02X%04X%02X", size, address, type);
  int sum = size + address + (address >> 8) + type;
  for (const std::uint8_t byte : data) {
    absl::StrAppendFormat(&line, "%02X", byte);
    sum += byte;
  }
  return line + absl::StrFormat("%02X\n", -sum & 0xFF);
}

const std::string kCode = Record(0, 0, {0xFF, 0xCF});
const std::string kEnd = Record(1, 0, {});

// With one segment, of the bytes FF CF.
std::string Elf(char machine = 83, char type = 2) {
  std::string elf = "\177ELF\1\1\1";
  elf.resize(84);
  elf[16] = type;
  elf[18] = machine;
  elf[28] = 52;
  elf[44] = elf[52] = 1;
  elf[56] = 84;
  elf[68] = 2;
  return elf + "\xFF\xCF";
}

TEST(Firmware, IsPlacedByTheAddressesOfItsRecords) {
  const std::string text = "; Built today.\n" + kCode +
                           Record(2, 0, {0x07, 0}) + Record(0, 0xFFF, {0x42}) +
                           Record(4, 0, {0, 0x81}) + Record(0, 1, {0x17}) +
                           Record(4, 0, {0, 0x82}) + Record(0, 0, {0xDE}) +
                           Record(3, 0, {0, 0, 0, 0}) + kEnd + "\x1A";
  const Firmware firmware = ReadFirmware(File(text)).value();
  EXPECT_THAT(absl::MakeSpan(firmware.flash).first(3),
              ElementsAre(0xFF, 0xCF, 0xFF));
  EXPECT_EQ(firmware.flash.back(), 0x42);
  EXPECT_THAT(absl::MakeSpan(firmware.eeprom).first(2),
              ElementsAre(0xFF, 0x17));
  EXPECT_TRUE(StartsWithAJump(firmware.flash));
}

TEST(Firmware, IsTheSameFromElfAndFromHexInUtf16) {
  std::string wide = "\xFF\xFE";
  for (const char c : kCode + kEnd) wide.append({c, '\0'});
  EXPECT_EQ(ReadFirmware(File(Elf())).value().flash,
            ReadFirmware(File(wide)).value().flash);
  // Without its mark it would fit the EEPROM as raw bytes.
  EXPECT_THAT(std::string(EepromOf(wide.substr(2)).status().message()),
              HasSubstr("image:1: is not UTF-8"));
}

TEST(Firmware, IsRefusedWithTheCause) {
  const std::pair<std::string, const char*> cases[] = {
      {"MAX7456\n01010101\n", "image: this is no firmware"},
      {kCode, "end-of-file record is missing"},
      {kCode + ":02000200FFCF00\n" + kEnd, "image:2: the record's checksum"},
      {kCode + ":02000200FF\n" + kEnd, ":2: the record is not as long"},
      {kCode + ":\n" + kEnd, ":2: the record is not as long"},
      {kCode + "hello\n" + kEnd, ":2: expected a colon"},
      {kCode + Record(6, 0, {}) + kEnd, ":2: Intel HEX has no such type"},
      {kCode + Record(0, 0x7FFF, {1, 2}) + kEnd, "only 32768 bytes of flash"},
      {Record(4, 0, {0x08, 0}) + kCode + kEnd, "address 0x8000001"},
      {Record(0, 0x7E00, {1, 2}) + kEnd, "no code at address 0"},
      {Elf(62), "not for an AVR"},
      {Elf(83, 1), "not been linked"},
      {Elf().substr(0, 85), "cut short"},
      {Elf().substr(0, 70), "cut short"},
      {Elf().substr(0, 30), "cut short"},
  };
  for (const auto& [bytes, cause] : cases) {
    EXPECT_THAT(std::string(ReadFirmware(File(bytes)).status().message()),
                HasSubstr(cause));
  }
}

TEST(Eeprom, IsHexOrRawBytesThatFit) {
  EXPECT_EQ(EepromOf(Record(0, 0, {'a', 'b'}) + kEnd).value(),
            EepromOf("ab").value());
  EXPECT_EQ(EepromOf("ab").value().at(1), 'b');
  EXPECT_FALSE(EepromOf(std::string(1'025, 'a')).ok());
}

TEST(Pins, HaveTheDatasheetsNamesAndArduinos) {
  for (const auto& [name, pin] : {std::pair("pd6", "PD6"),
                                  {"6", "PD6"},
                                  {"D10", "PB2"},
                                  {"B2", "PB2"},
                                  {"A5", "PC5"},
                                  {"14", "PC0"}}) {
    EXPECT_EQ(ToString(ParsePin(kAtmega328p, name).value()), pin);
  }
  for (const char* name : {"PB6", "A6", "20", "-1", "PE0", ""}) {
    EXPECT_FALSE(ParsePin(kAtmega328p, name).ok()) << name;
  }
}

TEST(Pins, OfAMegaHaveArduinosNamesFirst) {
  for (const auto& [name, pin] : {std::pair("53", "PB0"),
                                  {"D6", "PH3"},
                                  {"pd6", "PD6"},
                                  {"A0", "PF0"},
                                  {"PA0", "PA0"},
                                  {"A15", "PK7"}}) {
    EXPECT_EQ(ToString(ParsePin(kAtmega2560, name).value()), pin);
  }
  EXPECT_FALSE(ParsePin(kAtmega2560, "70").ok());
}

TEST(Pins, HaveOneJobEach) {
  EXPECT_TRUE(Wire(kAtmega328p, {.reset = "PB2"}).ok());
  EXPECT_FALSE(Wire(kAtmega328p, {.select = "PD2"}).ok());
  EXPECT_FALSE(Wire(kAtmega328p, {.reset = "PB5"}).ok());
  EXPECT_TRUE(Wire(kAtmega328p, {.sck = "7", .reset = "PB5"}).ok());
}

}  // namespace
}  // namespace osdkit::avr
