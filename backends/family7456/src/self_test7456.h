// The self-test: every form that the planner sends, and what each must leave in
// display memory.

#pragma once

#include <array>
#include <cstdint>

#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// One select, and perhaps a strobed run of one glyph after it.
struct TestWrite {
  template <std::size_t kSize>
  constexpr explicit TestWrite(const std::array<std::uint8_t, kSize>& accesses,
                               std::uint8_t strobed_glyph = 0)
      : size(kSize), strobed(strobed_glyph) {
    for (std::size_t i = 0; i < kSize; ++i) bytes[i] = accesses[i];
  }

  std::array<std::uint8_t, Planner7456::kLargestWrite> bytes = {};
  std::uint8_t size;
  std::uint8_t strobed;
};

// A byte of display memory, and the dialect that fails if it is wrong.
struct TestRead {
  Dmah high;
  Dmal low;
  Dmdi expected;
  Dialect dialect;
};

inline constexpr Dmm kBlinkingRun = dmm::kBlink | dmm::kAutoIncrement;

inline constexpr TestWrite kTestWrites[] = {
    // Plain: a direct write, a paired run across address 256, a strobed run.
    TestWrite(Accesses(dmm::kBlink, Dmah(0), Dmal(0x55), Dmdi(0xA5))),
    TestWrite(Accesses(Dmah(0), Dmal(0xFF), kBlinkingRun, Dmdi(0x5A),
                       Dmdi(0xC3), Dmdi(kEscape), dmm::kBlink)),
    TestWrite(Accesses(Dmah(1), Dmal(0xAA), kBlinkingRun), 0x3C),
    // Lean: DMAH and DMM must last from one select to the next, and over a run
    // of
    // either kind.
    TestWrite(Accesses(Dmal(0x10), Dmdi(0x11))),
    TestWrite(Accesses(Dmal(0x12), kBlinkingRun, Dmdi(0x22), Dmdi(kEscape),
                       dmm::kBlink, Dmal(0x14), Dmdi(0x33))),
};

inline constexpr Dmah kUpperAttributes = Dmah(1) | dmah::kAttributeByte;

inline constexpr TestRead kTestReads[] = {
    {Dmah(0), Dmal(0x55), Dmdi(0xA5), Dialect::kPlain},
    {Dmah(0), Dmal(0xFF), Dmdi(0x5A), Dialect::kPlain},
    {Dmah(1), Dmal(0x00), Dmdi(0xC3), Dialect::kPlain},
    {Dmah(1), Dmal(0xAA), Dmdi(0x3C), Dialect::kPlain},
    {kUpperAttributes, Dmal(0xAA), attribute::kBlink, Dialect::kPlain},
    {Dmah(1), Dmal(0x10), Dmdi(0x11), Dialect::kLean},
    {kUpperAttributes, Dmal(0x10), attribute::kBlink, Dialect::kLean},
    {Dmah(1), Dmal(0x12), Dmdi(0x22), Dialect::kLean},
    {Dmah(1), Dmal(0x14), Dmdi(0x33), Dialect::kLean},
    {kUpperAttributes, Dmal(0x14), attribute::kBlink, Dialect::kLean},
};

}  // namespace osdkit::internal
