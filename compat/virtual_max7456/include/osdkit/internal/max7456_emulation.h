#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"

namespace osdkit::internal {

// The digital half of a MAX7456 that is never busy: its SPI framing, registers
// and memories, with a note of what has changed.
class Max7456Emulation {
 public:
  static constexpr int kCols = 30;
  static constexpr int kRows = 16;
  static constexpr int kCells = kRows * kCols;
  // VM0 to RB15.
  static constexpr int kRegisters = 0x20;

  explicit Max7456Emulation(absl::Span<GlyphBitmap> glyphs);

  void Select();
  std::uint8_t Transfer(std::uint8_t byte);
  void Deselect();

  // Whether the next byte is answered with STAT, and what that should say.
  bool IsReadingStatus() const;
  void set_video_input(std::optional<VideoStandard> input) { input_ = input; }

  Cell cell(int address) const;
  // `Target` is a type of registers7456.h; `row` selects among the RB
  // registers.
  template <typename Target>
  Target Get(int row = 0) const {
    return Target(registers_[Target::kAddress + row]);
  }
  bool HasResetValue(int address) const;
  std::uint32_t stores() const { return stores_; }

  // A bit is set by a write of a new value; whoever has used it clears it.
  std::bitset<kCells>& changed_cells() { return changed_cells_; }
  std::bitset<kRegisters>& changed_registers() { return changed_registers_; }

 private:
  enum class Phase : std::uint8_t {
    kDeselected,
    kAddress,
    kData,
    // The third byte of a 24-bit read.
    kAttributes,
    // The select opened in auto-increment.
    kBareData,
    kAfterBareData,
  };

  void Reset();
  void Write(std::uint8_t address, std::uint8_t value);
  void WriteDmm(std::uint8_t value);
  void WriteDisplayMemory(std::uint8_t value);
  void WriteCharacterRegister(std::uint8_t address, std::uint8_t value);
  std::uint8_t Read(std::uint8_t address);
  std::uint8_t ReadStatus();
  std::uint8_t ReadAttributes() const;
  void SetRegister(int address, std::uint8_t value);
  void SetCell(int address, std::uint8_t code, std::uint8_t attributes);
  void ClearDisplayMemory();
  int display_address() const;
  bool in_run() const;
  bool addresses_attributes() const;

  absl::Span<GlyphBitmap> glyphs_;
  std::array<std::uint8_t, kCells> codes_ = {};
  // As written in 8-bit mode.
  std::array<std::uint8_t, kCells> attributes_ = {};
  std::array<std::uint8_t, kRegisters> registers_ = {};
  std::array<std::uint8_t, 64> shadow_ram_ = {};
  std::bitset<kCells> changed_cells_;
  std::bitset<kRegisters> changed_registers_;
  std::uint32_t stores_ = 0;
  std::optional<VideoStandard> input_;
  std::uint8_t black_level_;
  std::uint8_t address_ = 0;
  Phase phase_ = Phase::kDeselected;
  bool in_sync_pulse_ = true;
};

}  // namespace osdkit::internal
