// The facts of the 7456 family, taken from the datasheets and not from the
// backends, so that one misreading cannot hide in both.

#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

#include "osdkit/layout.h"
#include "osdkit/sim/time.h"

namespace osdkit::sim {

// An operation's length, and the wait that is safe without a poll.
struct BusyTime {
  Time length = {};
  Time fixed_wait = {};
};

// What sets the family's members apart.
struct Variant7456 {
  std::string_view name;
  int glyphs;
  int lasting_glyphs;
  // VM0[7], DMM[7], CMAL[6] and CA[8].
  bool has_extensions;
  Time reset_pulse;
  BusyTime power_on;
  BusyTime software_reset;
  BusyTime clear;
  BusyTime display_off;
  BusyTime display_on;
  BusyTime store;
  BusyTime load;
};

namespace ds7456 {

using std::chrono::microseconds;
using std::chrono::milliseconds;

// The table of execution times at the end of the clones' datasheets.
inline constexpr Variant7456 kAt7456e = {
    .name = "at7456e",
    .glyphs = 512,
    .lasting_glyphs = 480,
    .has_extensions = true,
    .reset_pulse = microseconds(1),
    .power_on = {milliseconds(39), milliseconds(50)},
    .software_reset = {microseconds(28), microseconds(40)},
    .clear = {microseconds(28), microseconds(40)},
    .display_off = {microseconds(18), microseconds(30)},
    .display_on = {microseconds(4), microseconds(10)},
    .store = {microseconds(4'200), milliseconds(5)},
    .load = {microseconds(22), microseconds(30)},
};

inline constexpr Variant7456 kDp7456 = {
    .name = "dp7456",
    .glyphs = 256,
    .lasting_glyphs = 256,
    .has_extensions = false,
    .reset_pulse = microseconds(1),
    .power_on = {milliseconds(39), milliseconds(50)},
    .software_reset = {microseconds(28), microseconds(40)},
    .clear = {microseconds(28), microseconds(40)},
    .display_off = {microseconds(18), microseconds(30)},
    .display_on = {microseconds(4), microseconds(10)},
    .store = {milliseconds(3), milliseconds(5)},
    .load = {microseconds(18), microseconds(30)},
};

// The table gives it no fixed waits and no reset pulse. Those here are what its
// drivers keep.
inline constexpr Variant7456 kMax7456 = {
    .name = "max7456",
    .glyphs = 256,
    .lasting_glyphs = 256,
    .has_extensions = false,
    .reset_pulse = milliseconds(50),
    .power_on = {milliseconds(39), milliseconds(50)},
    .software_reset = {microseconds(9)},
    .clear = {microseconds(9)},
    .display_off = {},
    .display_on = {},
    .store = {milliseconds(10), milliseconds(12)},
    .load = {Time(500)},
};

// What the slow quirks take instead.
inline constexpr BusyTime kSlowReset = {microseconds(800)};
inline constexpr BusyTime kSlowLoad = {microseconds(200)};
inline constexpr BusyTime kSlowStore = {milliseconds(30)};

inline constexpr Grid kPalGrid = {.rows = 16, .cols = 30};
inline constexpr Grid kNtscGrid = {.rows = 13, .cols = 30};
inline constexpr int kCells = kPalGrid.rows * kPalGrid.cols;
inline constexpr int kPageSize = 256;
inline constexpr Time kShortestByte{800};
// A tenth faster. Shipping firmware runs at 10.5 MHz, as its MCU divides.
inline constexpr Time kShortestUsedByte = kShortestByte * 10 / 11;

// Table 3: write addresses. A read address has kRead set as well.
inline constexpr std::uint8_t kVm0 = 0x00;
inline constexpr std::uint8_t kVm1 = 0x01;
inline constexpr std::uint8_t kHos = 0x02;
inline constexpr std::uint8_t kVos = 0x03;
inline constexpr std::uint8_t kDmm = 0x04;
inline constexpr std::uint8_t kDmah = 0x05;
inline constexpr std::uint8_t kDmal = 0x06;
inline constexpr std::uint8_t kDmdi = 0x07;
inline constexpr std::uint8_t kCmm = 0x08;
inline constexpr std::uint8_t kCmah = 0x09;
inline constexpr std::uint8_t kCmal = 0x0A;
inline constexpr std::uint8_t kCmdi = 0x0B;
inline constexpr std::uint8_t kOsdm = 0x0C;
inline constexpr std::uint8_t kRb0 = 0x10;
inline constexpr std::uint8_t kOsdbl = 0x6C;
inline constexpr std::uint8_t kRead = 0x80;
// Read addresses whose low nibble does not matter, as in CMM's commands.
inline constexpr std::uint8_t kHighNibble = 0xF0;
inline constexpr std::uint8_t kStat = 0xA0;
inline constexpr std::uint8_t kDmdo = 0xB0;
inline constexpr std::uint8_t kCmdo = 0xC0;

inline constexpr std::uint8_t kVm0SyncIn = 1 << 7;
inline constexpr std::uint8_t kVm0Pal = 1 << 6;
inline constexpr std::uint8_t kVm0ManualSync = 1 << 5;
inline constexpr std::uint8_t kVm0InternalSync = 1 << 4;
inline constexpr std::uint8_t kVm0Display = 1 << 3;
inline constexpr std::uint8_t kVm0AtVsync = 1 << 2;
inline constexpr std::uint8_t kVm0Reset = 1 << 1;
inline constexpr std::uint8_t kVm0BufferOff = 1 << 0;

inline constexpr std::uint8_t kVm1GreyBackground = 1 << 7;

inline constexpr std::uint8_t kDmmFastLoad = 1 << 7;
inline constexpr std::uint8_t kDmmEightBit = 1 << 6;
inline constexpr std::uint8_t kDmmAttributes = 0b111 << 3;
inline constexpr std::uint8_t kDmmClear = 1 << 2;
inline constexpr std::uint8_t kDmmClearAtVsync = 1 << 1;
inline constexpr std::uint8_t kDmmAutoIncrement = 1 << 0;
inline constexpr std::uint8_t kEndOfRun = 0xFF;

inline constexpr std::uint8_t kDmahAttributeByte = 1 << 1;
inline constexpr std::uint8_t kDmahAddress8 = 1 << 0;

// The attribute byte, as it is written in 8-bit mode.
inline constexpr std::uint8_t kLbc = 1 << 7;
inline constexpr std::uint8_t kBlk = 1 << 6;
inline constexpr std::uint8_t kInv = 1 << 5;
inline constexpr std::uint8_t kCa8 = 1 << 4;

inline constexpr std::uint8_t kCmmStore = 0xA0;
inline constexpr std::uint8_t kCmmLoad = 0x50;
inline constexpr std::uint8_t kCmalPage = 1 << 6;
inline constexpr std::uint8_t kCmalByte = 0b11'1111;

inline constexpr std::uint8_t kOsdblManual = 1 << 4;
inline constexpr std::uint8_t kOsdblTrim = 0b1111;

inline constexpr std::uint8_t kStatResetting = 1 << 6;
inline constexpr std::uint8_t kStatCharacterBusy = 1 << 5;
inline constexpr std::uint8_t kStatNoVsync = 1 << 4;
inline constexpr std::uint8_t kStatNoHsync = 1 << 3;
inline constexpr std::uint8_t kStatLossOfSync = 1 << 2;
inline constexpr std::uint8_t kStatNtsc = 1 << 1;
inline constexpr std::uint8_t kStatPal = 1 << 0;

// The field `value[high:low]`.
constexpr int Bits(std::uint8_t value, int high, int low) {
  return (value >> low) & ((1 << (high - low + 1)) - 1);
}

}  // namespace ds7456
}  // namespace osdkit::sim
