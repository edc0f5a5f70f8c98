// Start-up as a list of accesses. Its self-test sends every form that the
// planner uses, and reads back what each must leave in display memory.

#pragma once

#include <cstdint>

#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// A write; or a read with the value that it must give; or one of the actions
// below. All but a write end a batch.
struct ScriptStep {
  template <std::uint8_t kWhere>
  // NOLINTNEXTLINE(google-explicit-constructor): the script lists registers.
  constexpr ScriptStep(Register<kWhere> write)
      : address(kWhere), value(write.bits) {}

  std::uint8_t address;
  std::uint8_t value;
};

// Actions take addresses that no register has.
// Lone FF bytes, which end a run or a glyph load.
using Escapes = Register<0x7C>;
// Reads status until the chip is idle.
using AwaitIdle = Register<0x7D>;
// Leaves the chip alone for as long as a reset takes, which covers a clear.
using Rest = Register<0x7E>;
// A strobed run of this one glyph.
using Strobe = Register<0x7F>;

using ExpectCmal = Register<Cmal::kAddress | kReadBit>;

inline constexpr Dmm kBlinkingRun = dmm::kBlink | dmm::kAutoIncrement;
inline constexpr Dmah kUpperAttributes = Dmah(1) | dmah::kAttributeByte;
inline constexpr Dmdo kBlinkAttribute{attribute::kBlink.bits};

// clang-format off
inline constexpr ScriptStep kStartupScript[] = {
    Escapes(0), AwaitIdle(0),
    vm0::kSoftwareReset, Rest(0), AwaitIdle(0),

    // Plain: a direct write, a paired run across address 256, a strobed run.
    dmm::kBlink, Dmah(0), Dmal(0x55), Dmdi(0xA5), Rest(0),
    Dmah(0), Dmal(0xFF), kBlinkingRun, Dmdi(0x5A), Dmdi(0xC3), Dmdi(kEscape),
    dmm::kBlink, Rest(0),
    Dmah(1), Dmal(0xAA), kBlinkingRun, Strobe(0x3C),
    // Lean: DMAH and DMM must last from one select to the next, and over a run
    // of either kind.
    Dmal(0x10), Dmdi(0x11),
    Dmal(0x12), kBlinkingRun, Dmdi(kEscape), dmm::kBlink,
    Dmal(0x14), Dmdi(0x33), Rest(0),

    dmm::kEightBit, Dmah(0), Dmal(0x55), Dmdo(0xA5),
    dmm::kEightBit, Dmah(1), Dmal(0x00), Dmdo(0xC3),
    dmm::kEightBit, Dmah(1), Dmal(0xAA), Dmdo(0x3C),
    // From here on, a wrong byte only rules out the lean dialect.
    dmm::kEightBit, kUpperAttributes, Dmal(0x10), kBlinkAttribute,
    dmm::kEightBit, Dmah(1), Dmal(0x14), Dmdo(0x33),

    // Only an AT7456E keeps CMAL[6]. It comes last, so that bad wiring is not
    // taken for another chip.
    cmal::kCa8, ExpectCmal(cmal::kCa8.bits),
    Cmal(0), dmm::kClear, Rest(0),
};
// clang-format on

// The index of the `nth` step, from 0, that has `Kind`'s address.
template <typename Kind>
constexpr int IndexOfStep(int nth) {
  int index = 0;
  while (kStartupScript[index].address != Kind::kAddress || nth-- > 0) ++index;
  return index;
}

inline constexpr int kFirstAwait = IndexOfStep<AwaitIdle>(0);
inline constexpr int kFirstLeanRead = IndexOfStep<Dmdo>(3);

}  // namespace osdkit::internal
