#include "osdkit/avr/mcu.h"

#include <array>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::avr {
namespace {

using internal::kKiB;
using Flash = absl::Span<const std::uint8_t>;

constexpr std::string_view kUnoPins =
    "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5|";
constexpr std::string_view kMegaPins =
    "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0"
    "A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0"
    "D7G2G1G0L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7|"
    "D4D5D6E2E6E7G3G4H2H7J2J3J4J5J6J7";
constexpr SpiPins kMegaSpi = {
    .sck = {'B', 1}, .mosi = {'B', 2}, .miso = {'B', 3}};

struct Sibling {
  int end_of_ram;
  int vectors;
  const char* name;
};

// The commonest of those that share both numbers.
constexpr Sibling kOtherAvrs[] = {
    {0x009F, 10, "ATtiny13"},
    {0x00DF, 15, "ATtiny25"},
    {0x00DF, 17, "ATtiny24"},
    {0x00DF, 19, "ATtiny2313"},
    {0x015F, 15, "ATtiny45"},
    {0x015F, 17, "ATtiny44"},
    {0x025F, 15, "ATtiny85"},
    {0x025F, 17, "ATtiny84 or ATmega8515"},
    {0x025F, 19, "ATtiny861"},
    {0x025F, 21, "ATmega8535"},
    {0x02FF, 20, "ATtiny88 or ATtiny167"},
    {0x02FF, 26, "ATmega48"},
    {0x02FF, 29, "ATmega16U2"},
    {0x045F, 19, "ATmega8"},
    {0x045F, 21, "ATmega16"},
    {0x04FF, 23, "ATmega169"},
    {0x04FF, 26, "ATmega88"},
    {0x04FF, 28, "ATmega162 or ATtiny1634"},
    {0x04FF, 29, "ATmega32U2"},
    {0x04FF, 31, "ATmega164"},
    {0x085F, 21, "ATmega32"},
    {0x08FF, 23, "ATmega325 or ATmega329"},
    {0x08FF, 31, "ATmega324"},
    {0x0AFF, 43, "ATmega32U4"},
    {0x10FF, 28, "ATmega644"},
    {0x10FF, 31, "ATmega644P"},
    {0x10FF, 35, "ATmega64 or ATmega128"},
    {0x10FF, 37, "AT90CAN128"},
    {0x20FF, 38, "AT90USB1286"},
    {0x21FF, 51, "ATmega1281 or ATmega2561"},
    {0x40FF, 35, "ATmega1284"},
    {0x41FF, 72, "ATmega128RFA1"},
};

int WordAt(Flash flash, std::size_t word) {
  return 2 * word + 1 < flash.size()
             ? flash[2 * word] | flash[2 * word + 1] << 8
             : 0xFFFF;
}

bool IsJmp(int opcode) { return (opcode & 0xFE0E) == 0x940C; }
bool IsRjmp(int opcode) { return (opcode & 0xF000) == 0xC000; }

// What the first instructions give away.
struct StartUp {
  int vectors = 0;
  // Those of a small flash have room only for an RJMP.
  bool has_short_vectors = false;
  // Otherwise the table of vectors may have been cut short by hand.
  bool is_avr_gccs = false;
  std::optional<int> stack = {};
  // Only a flash of more than 128 KiB has that register.
  bool sets_eind = false;
};

void CountVectors(Flash flash, StartUp& start) {
  start.has_short_vectors =
      IsRjmp(WordAt(flash, 0)) && IsRjmp(WordAt(flash, 1));
  const std::size_t step = start.has_short_vectors ? 1 : 2;
  // The linker may shorten a JMP to an RJMP and a NOP.
  for (std::size_t at = 0;
       IsRjmp(WordAt(flash, at)) ? step == 1 || WordAt(flash, at + 1) == 0
                                 : step == 2 && IsJmp(WordAt(flash, at));
       at += step) {
    ++start.vectors;
  }
}

// Follows LDI and OUT, up to the first instruction that may leave.
void FollowReset(Flash flash, StartUp& start) {
  constexpr int kClearR1 = 0x2411;
  constexpr int kEind = 0x3C, kSpl = 0x3D, kSph = 0x3E;
  constexpr std::size_t kMostInstructions = 16;
  const int jump = WordAt(flash, 0);
  const std::size_t first =
      IsJmp(jump) ? (jump & 1) << 16 | WordAt(flash, 1) : (jump & 0xFFF) + 1;
  start.is_avr_gccs = WordAt(flash, first) == kClearR1;
  std::array<int, 32> registers = {};
  for (std::size_t at = first; at < first + kMostInstructions; ++at) {
    const int opcode = WordAt(flash, at);
    if ((opcode & 0xF000) == 0xE000) {
      registers[16 + (opcode >> 4 & 0xF)] =
          (opcode >> 4 & 0xF0) | (opcode & 0xF);
    } else if ((opcode & 0xF800) == 0xB800) {
      const int port = (opcode >> 5 & 0x30) | (opcode & 0xF);
      const int value = registers[opcode >> 4 & 0x1F];
      if (port == kSpl) start.stack = start.stack.value_or(0) | value;
      if (port == kSph) start.stack = start.stack.value_or(0) | value << 8;
      if (port == kEind) start.sets_eind = true;
    } else if (opcode >= 0x9000) {
      break;
    }
  }
}

absl::Status Refuse(const std::string& name) {
  return absl::InvalidArgumentError(absl::StrCat(
      "this firmware is for ", name,
      ", and only an ATmega328P, 168, 1280 or 2560 can be run. Record its SPI "
      "traffic for osdkit check"));
}

absl::StatusOr<const Mcu*> ByName(std::string_view name) {
  if (name.starts_with("atmega328") || name.starts_with("atmega168")) {
    return &kAtmega328p;
  }
  if (name == "atmega1280" || name == "atmega640") return &kAtmega1280;
  if (name == "atmega2560") return &kAtmega2560;
  return Refuse("an " +
                absl::StrReplaceAll(
                    absl::AsciiStrToUpper(internal::ToAbsl(name)),
                    {{"XMEGA", "xmega"}, {"MEGA", "mega"}, {"TINY", "tiny"}}));
}

absl::StatusOr<const Mcu*> ByStartUp(const StartUp& start) {
  constexpr int kEndOf328p = 0x08FF, kEndOf168 = 0x04FF, kEndOfMega = 0x21FF;
  constexpr int kVectorsOf328p = 26, kVectorsOf328pb = 45, kVectorsOfMega = 57;
  const int stack = start.stack.value_or(kEndOf328p);
  // A program may keep some RAM for itself, above its stack.
  if (!start.has_short_vectors && stack <= kEndOf328p &&
      (start.vectors == kVectorsOf328p || start.vectors == kVectorsOf328pb)) {
    return &kAtmega328p;
  }
  if (!start.is_avr_gccs && (stack == kEndOf328p || stack == kEndOf168)) {
    return &kAtmega328p;
  }
  std::string nearest =
      absl::StrFormat("another AVR, whose RAM ends at %04X", stack);
  // What follows the vectors may look like more of them.
  for (const Sibling& other : kOtherAvrs) {
    if (other.end_of_ram != stack || other.vectors > start.vectors) continue;
    if (other.vectors == start.vectors)
      return Refuse(absl::StrCat("an ", other.name, " or its like"));
    nearest = absl::StrCat("an AVR like the ", other.name);
  }
  if (stack <= kEndOfMega &&
      (start.vectors >= kVectorsOfMega || stack == kEndOfMega)) {
    return start.sets_eind ? &kAtmega2560 : &kAtmega1280;
  }
  return Refuse(nearest);
}

}  // namespace

const Mcu kAtmega328p = {
    .name = "ATmega328P",
    .flash_bytes = 32 * kKiB,
    .eeprom_bytes = kKiB,
    .pins = kUnoPins,
    .first_analog_pin = 14,
    .spi = {.sck = {'B', 5}, .mosi = {'B', 3}, .miso = {'B', 4}}};
const Mcu kAtmega1280 = {"ATmega1280", 128 * kKiB, 4 * kKiB,
                         kMegaPins,    54,         kMegaSpi};
const Mcu kAtmega2560 = {"ATmega2560", 256 * kKiB, 4 * kKiB,
                         kMegaPins,    54,         kMegaSpi};

bool StartsWithAJump(Flash flash) {
  return IsJmp(WordAt(flash, 0)) || IsRjmp(WordAt(flash, 0));
}

absl::StatusOr<const Mcu*> IdentifyMcu(std::string_view elf_name, Flash flash) {
  if (!elf_name.empty()) return ByName(elf_name);
  StartUp start;
  if (StartsWithAJump(flash)) {
    CountVectors(flash, start);
    FollowReset(flash, start);
  }
  return ByStartUp(start);
}

}  // namespace osdkit::avr
