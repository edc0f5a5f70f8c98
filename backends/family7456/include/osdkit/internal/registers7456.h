// The 7456 family's registers and bits, under the datasheet's names.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "osdkit/internal/bits.h"

namespace osdkit::internal {

// A value for the register at `kWhere`. Bits of different registers do not mix.
template <std::uint8_t kWhere>
struct Register : Bits<Register<kWhere>, std::uint8_t> {
  static constexpr std::uint8_t kAddress = kWhere;

  using Bits<Register, std::uint8_t>::Bits;
};

using Vm0 = Register<0x00>;
using Vm1 = Register<0x01>;
using Hos = Register<0x02>;
using Vos = Register<0x03>;
using Dmm = Register<0x04>;
using Dmah = Register<0x05>;
using Dmal = Register<0x06>;
using Dmdi = Register<0x07>;
using Cmm = Register<0x08>;
using Cmah = Register<0x09>;
using Cmal = Register<0x0A>;
using Cmdi = Register<0x0B>;
using Osdm = Register<0x0C>;
// RB0; the other rows follow it.
using Rb = Register<0x10>;
using Osdbl = Register<0x6C>;
using Stat = Register<0xA0>;
using Dmdo = Register<0xB0>;
using Cmdo = Register<0xC0>;

inline constexpr std::uint8_t kReadBit = 0x80;
// STAT, DMDO, CMDO and CMM's commands ignore their low four bits.
inline constexpr std::uint8_t kHighNibble = 0xF0;
// Ends auto-increment.
inline constexpr std::uint8_t kEscape = 0xFF;

inline constexpr int kRows7456 = 16;
inline constexpr int kCols7456 = 30;
inline constexpr int kCells7456 = kRows7456 * kCols7456;

namespace vm0 {
inline constexpr Vm0 kSyncInPin{0x80};
inline constexpr Vm0 kPal{0x40};
// Sync select: 0x is automatic, 10 external and 11 internal.
inline constexpr Vm0 kFixedSync{0x20};
inline constexpr Vm0 kInternalSync{0x10};
inline constexpr Vm0 kEnable{0x08};
inline constexpr Vm0 kEnableAtVsync{0x04};
inline constexpr Vm0 kSoftwareReset{0x02};
inline constexpr Vm0 kDisableVideoBuffer{0x01};

// With the display off at once: VM0[2] might defer that.
constexpr Vm0 Hidden(Vm0 mode) {
  return mode.With(kEnable | kEnableAtVsync, false);
}
}  // namespace vm0

namespace vm1 {
inline constexpr Vm1 kDefault{0x47};
inline constexpr Vm1 kBackgroundMode{0x80};
inline constexpr Field<Vm1> kBackgroundBrightness{4, 3};
inline constexpr Field<Vm1> kBlinkTime{2, 2};
inline constexpr Field<Vm1> kBlinkDuty{0, 2};
}  // namespace vm1

namespace hos {
inline constexpr Hos kDefault{0x20};
inline constexpr Field<Hos> kOffset{0, 6};
}  // namespace hos

namespace vos {
inline constexpr Vos kDefault{0x10};
inline constexpr Field<Vos> kOffset{0, 5};
}  // namespace vos

namespace dmm {
inline constexpr Dmm kSixteenBit{0x00};
inline constexpr Dmm kGlyphAutoIncrement{0x80};
inline constexpr Dmm kEightBit{0x40};
inline constexpr Dmm kBlink{0x10};
inline constexpr Dmm kClear{0x04};
inline constexpr Dmm kClearAtVsync{0x02};
inline constexpr Dmm kAutoIncrement{0x01};
}  // namespace dmm

namespace dmah {
inline constexpr Dmah kAttributeByte{0x02};
}  // namespace dmah

// The attribute byte of 8-bit mode.
namespace attribute {
inline constexpr Dmdi kLocalBackground{0x80};
inline constexpr Dmdi kBlink{0x40};
inline constexpr Dmdi kInvert{0x20};
inline constexpr Dmdi kCa8{0x10};
}  // namespace attribute

namespace cmm {
inline constexpr Cmm kStore{0xA0};
inline constexpr Cmm kLoad{0x50};
}  // namespace cmm

namespace cmal {
inline constexpr Cmal kCa8{0x40};
}  // namespace cmal

namespace osdm {
inline constexpr Osdm kDefault{0x1B};
inline constexpr Field<Osdm> kRiseAndFallTime{3, 3};
inline constexpr Field<Osdm> kMuxSwitchingTime{0, 3};
}  // namespace osdm

namespace rb {
inline constexpr Rb kDefault{0x01};
inline constexpr Field<Rb> kBlackLevel{2, 2};
inline constexpr Field<Rb> kWhiteLevel{0, 2};
}  // namespace rb

namespace osdbl {
inline constexpr Osdbl kDisableAutoBlack{0x10};
inline constexpr Field<Osdbl> kTrim{0, 4};
// Stands for a reading that cannot be trusted, and is what a floating line
// gives.
inline constexpr Osdbl kUnknown{0xFF};
}  // namespace osdbl

namespace stat {
inline constexpr Stat kResetMode{0x40};
inline constexpr Stat kCharacterMemoryBusy{0x20};
inline constexpr Stat kVsyncInactive{0x10};
inline constexpr Stat kLossOfSync{0x04};
inline constexpr Stat kPalDetected{0x01};
// No chip sees PAL, NTSC and no sync at once: MISO is floating high.
inline constexpr Stat kNobody{0xFF};
}  // namespace stat

// A read of `Source`. Its filler byte would end a run that the chip is stuck
// in.
template <typename Source>
inline constexpr Register<Source::kAddress | kReadBit> kRead{kEscape};

// An address and a value.
inline constexpr int kAccessBytes = 2;

// The halves of a display memory address.
constexpr Dmah HighOf(int address) { return Dmah(address >> 8); }
constexpr Dmal LowOf(int address) { return Dmal(address); }

// The bytes of these accesses, in order.
template <typename... Values>
constexpr std::array<std::uint8_t, 2 * sizeof...(Values)> Accesses(
    Values... values) {
  std::array<std::uint8_t, 2 * sizeof...(Values)> bytes{};
  std::size_t size = 0;
  ((bytes[size++] = Values::kAddress, bytes[size++] = values.bits), ...);
  return bytes;
}

// The chip's answer to access number `index` of a select.
template <typename Source>
constexpr Source AnswerTo(int index, const std::uint8_t* answers) {
  return Source(answers[2 * index + 1]);
}

}  // namespace osdkit::internal
