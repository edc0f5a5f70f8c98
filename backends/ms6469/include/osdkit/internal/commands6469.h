// The MS6469's commands (datasheet section 4) and busy times (sections 3
// and 5.5).

#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/bus.h"
#include "osdkit/cell.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/bits.h"
#include "osdkit/units.h"

namespace osdkit::internal {

inline constexpr int kRows6469 = 12;
inline constexpr int kCols6469 = 24;
inline constexpr int kCells6469 = kRows6469 * kCols6469;
// What a clear fills the screen with.
inline constexpr Glyph kNoCharacter{0x7E};

// Any command as it is sent: one byte, or two where the top bit is set.
enum class CommandWord : std::uint16_t {};

// A command with these fixed bits. `bits` holds its operands, which do not mix
// with those of another command.
template <std::uint16_t kFixed, std::uint16_t kOperands>
struct Command : Bits<Command<kFixed, kOperands>, std::uint16_t> {
  using Bits<Command, std::uint16_t>::Bits;

  // Empty where `word` is another command.
  static constexpr std::optional<Command> From(CommandWord word) {
    const auto all = static_cast<unsigned>(word);
    if ((all & ~unsigned{kOperands}) != kFixed) return std::nullopt;
    return Command(all & kOperands);
  }

  // NOLINTNEXTLINE(google-explicit-constructor): every command is a word.
  constexpr operator CommandWord() const {
    return static_cast<CommandWord>(kFixed | this->bits);
  }
};

// Sections 4.1 to 4.9.
using ClearVram = Command<0b0000'0000, 0>;
using DisplayControl = Command<0b0001'0000, 0b1111>;
using BackgroundControl = Command<0b0011'0000, 0b0110>;
using DisplayPosition = Command<0x8000, 0x03FF>;
using WriteAddress = Command<0x8800, 0x01FF>;
// VC0 is always 1.
using OutputLevel = Command<0x9005, 0x0102>;
using CharacterSize = Command<0x9800, 0x004F>;
using OperatingMode = Command<0xB000, 0x00FF>;
// The header of a run, with its first code.
using Characters = Command<0xC000, 0x027F>;

namespace display_control {
inline constexpr DisplayControl kDisplayOn{0b1000};
inline constexpr DisplayControl kOscillatorOn{0b0100};
// 0 for none, then from fast to slow.
inline constexpr Field<DisplayControl> kBlinking{0, 2};
}  // namespace display_control

namespace background_control {
inline constexpr Field<BackgroundControl> kKind{1, 2};
}  // namespace background_control

namespace display_position {
inline constexpr Field<DisplayPosition> kVertical{5, 5};
inline constexpr Field<DisplayPosition> kHorizontal{0, 5};
}  // namespace display_position

namespace write_address {
inline constexpr Field<WriteAddress> kRow{5, 4};
inline constexpr Field<WriteAddress> kColumn{0, 5};
}  // namespace write_address

namespace output_level {
inline constexpr OutputLevel kTwoVolts{0x0100};
inline constexpr Field<OutputLevel> kBrightness{1, 1};
}  // namespace output_level

namespace character_size {
inline constexpr CharacterSize kDouble{0x0040};
inline constexpr Field<CharacterSize> kRow{0, 4};
}  // namespace character_size

namespace characters {
inline constexpr Characters kBlink{0x0200};
}  // namespace characters

// In this order.
inline constexpr OperatingMode kOperatingMode[] = {
    OperatingMode(0xD1), OperatingMode(0x02), OperatingMode(0xF1)};

constexpr std::uint8_t HighByteOf(CommandWord word) {
  return static_cast<std::uint8_t>(static_cast<unsigned>(word) >> 8);
}
constexpr std::uint8_t LowByteOf(CommandWord word) {
  return static_cast<std::uint8_t>(word);
}

// The busy times that do not depend on the oscillator, and its cycles in those
// that do.
struct Timings6469 {
  Micros32 command;
  // Added to a clear's cycles, and once more at power-on.
  Micros32 clear;
  int clear_cycles;
  int character_cycles;
  Nanos32 sync_pulse;
  Nanos32 line;
};

// The time of `cycles` of the oscillator, rounded up.
constexpr Nanos32 TimeOf(int cycles, Hertz oscillator) {
  const auto kilohertz = static_cast<int>(oscillator.value / 1000);
  return cycles * Nanos32((1'000'000 + kilohertz - 1) / kilohertz);
}

// Adds the command under a select of its own, if it fits.
bool AddCommand(BatchWriter& writer, CommandWord command, Micros32 settle);

}  // namespace osdkit::internal
