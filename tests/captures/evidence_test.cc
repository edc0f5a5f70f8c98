// The other devices' traffic is made up from the commands in their datasheets.

#include "osdkit/captures/evidence.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <random>
#include <sstream>
#include <string>

#include "absl/strings/str_format.h"

namespace osdkit::captures {
namespace {

// Bytes in hex, with a slash where chip select rises.
Evidence EvidenceOf(const std::string& traffic) {
  Evidence evidence;
  std::istringstream words(traffic);
  for (std::string word; words >> word;) {
    word == "/" ? evidence.Select()
                : evidence.Byte(
                      static_cast<std::uint8_t>(std::stoi(word, nullptr, 16)));
  }
  return evidence;
}

TEST(Evidence, OfA7456IsADisplayACellOrAGlyph) {
  for (const char* traffic : {
           "00 08",
           "FF / 00 02 / 7E 00 / 00 48",
           "05 00 / 06 1F / 07 41",
           "06 1F 04 01 / 41 / FF",
           "06 1F B0 00 00 07 41",
           "09 41 / 0A 00 0B 55 / 08 A0 / A0 FF",
           "09 41 / 08 50 / 0A 00 C0 00",
       }) {
    EXPECT_EQ(EvidenceOf(traffic).ProofFor7456(), Proof::kDrivesTheChip)
        << traffic;
  }
}

TEST(Evidence, OfAnMs6469IsAModeWordOrACharacter) {
  for (const char* traffic : {"00 / B0 D1", "88 01 / C0 11", "88 01 C2 11"}) {
    EXPECT_EQ(EvidenceOf(traffic).ProofForMs6469(), Proof::kDrivesTheChip)
        << traffic;
  }
}

TEST(Evidence, IsNotGivenByOtherDevices) {
  for (const char* traffic : {
           "",
           "00 02 / 01 47 / A0 FF",
           // A motion sensor, and an accelerometer.
           "6B 80 / F5 00 / 1B 18 / 1C 10 / BB 00 00 00 00 00 00",
           "80 00 / 31 0B / 2D 08 / F2 00 00 00 00 00 00",
           // An SD card, and a flash memory that is read at address 8.
           "40 00 00 00 00 95 FF FF / 51 00 00 08 00 FF FF FF FF FF",
           "05 00 / 03 00 00 08 00 00 00 00 / 05 00",
           // Radios whose registers are read from 00 on.
           "00 FF / 05 FF / 06 FF / 07 FF / 08 FF",
           "01 00 / 06 00 / 07 00 / 08 00",
           // A driver of LED digits, and a converter with 12 bits.
           "09 FF / 0C 01 / 01 01 / 02 02 / 03 03 / 04 04 / 05 05 / 06 06 / "
           "07 07 / 08 08",
           "01 01 / 02 02 / 03 03 / 04 04 / 05 00 / 06 06 / 07 07",
           "06 40 00 / 07 40 00 / 06 80 00 / 07 80 00",
       }) {
    const Evidence evidence = EvidenceOf(traffic);
    EXPECT_NE(evidence.ProofFor7456(), Proof::kDrivesTheChip) << traffic;
    EXPECT_NE(evidence.ProofForMs6469(), Proof::kDrivesTheChip) << traffic;
  }
}

TEST(Evidence, IsNotGivenByChance) {
  std::mt19937 random(7456);
  for (const int bytes_in_a_select : {2, 3, 4, 32, 512}) {
    std::string traffic;
    for (int i = 1; i <= 50'000; ++i) {
      absl::StrAppendFormat(&traffic, "%02X %s", random() % 256,
                            i % bytes_in_a_select == 0 ? "/ " : "");
    }
    EXPECT_NE(EvidenceOf(traffic).ProofFor7456(), Proof::kDrivesTheChip);
  }
}

}  // namespace
}  // namespace osdkit::captures
