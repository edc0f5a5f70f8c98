// The MS6469's commands (datasheet section 4) and busy times (sections 3
// and 5.5).

#pragma once

#include <cstdint>

#include "osdkit/bus.h"
#include "osdkit/cell.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/units.h"

namespace osdkit::internal {

inline constexpr int kRows6469 = 12;
inline constexpr int kCols6469 = 24;
inline constexpr int kCells6469 = kRows6469 * kCols6469;
// What a clear fills the screen with.
inline constexpr Glyph kNoCharacter{0x7E};

// A command of one byte, or of two where the top bit is set.
struct Command {
  std::uint16_t bits = 0;

  constexpr bool has_two_bytes() const { return bits > 0xFF; }
  friend constexpr bool operator==(Command, Command) = default;
};

// A kind of command: its fixed bits, and those that carry values.
struct Opcode {
  std::uint16_t fixed;
  std::uint16_t operands;

  constexpr Command With(unsigned values) const {
    return {static_cast<std::uint16_t>(fixed | values)};
  }
  constexpr bool Matches(Command command) const {
    return (command.bits & ~operands) == fixed;
  }
};

inline constexpr Opcode kClearOp = {0b0000'0000, 0};
inline constexpr Opcode kDisplayControlOp = {0b0001'0000, 0b1111};
inline constexpr Opcode kBackgroundOp = {0b0011'0000, 0b0110};
inline constexpr Opcode kPositionOp = {0x8000, 0x03FF};
inline constexpr Opcode kWriteAddressOp = {0x8800, 0x01FF};
// VC0 is always 1.
inline constexpr Opcode kOutputLevelOp = {0x9005, 0x0102};
inline constexpr Opcode kRowSizeOp = {0x9800, 0x004F};
inline constexpr Opcode kOperatingModeOp = {0xB000, 0x00FF};
// The header of a character run, with its first code.
inline constexpr Opcode kCharactersOp = {0xC000, 0x027F};

// Operands.
inline constexpr unsigned kDisplayOn = 0b1000;
inline constexpr unsigned kOscillatorOn = 0b0100;
inline constexpr unsigned kBlinkRateBits = 0b0011;
inline constexpr unsigned kBackgroundShift = 1;
// Of the vertical position, and of an address's row.
inline constexpr unsigned kRowShift = 5;
inline constexpr unsigned kColumnBits = 0b1'1111;
inline constexpr unsigned kTwoVoltAmplitude = 0x0100;
inline constexpr unsigned kBrightCharacters = 0x0002;
inline constexpr unsigned kDoubleSize = 0x0040;
inline constexpr unsigned kSizedRowBits = 0x000F;
inline constexpr unsigned kBlinkingCharacters = 0x0200;

// In this order.
inline constexpr Command kOperatingMode[] = {kOperatingModeOp.With(0xD1),
                                             kOperatingModeOp.With(0x02),
                                             kOperatingModeOp.With(0xF1)};

// The busy times that do not depend on the oscillator, and its cycles in those
// that do.
struct Timings6469 {
  Pause command;
  // Added to a clear's cycles, and once more at power-on.
  Micros clear;
  int clear_cycles;
  int character_cycles;
  Nanos sync_pulse;
  Nanos line;
};

// The time of `cycles` of the oscillator, rounded up.
constexpr Nanos TimeOf(int cycles, Hertz oscillator) {
  const auto kilohertz = static_cast<int>(oscillator.value / 1000);
  return cycles * Nanos((1'000'000 + kilohertz - 1) / kilohertz);
}

// Adds the command under a select of its own, if it fits.
bool AddCommand(BatchWriter& writer, Command command, Pause settle);

}  // namespace osdkit::internal
