#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "osdkit/sim/chip_model.h"

namespace osdkit::sim {

// The MS6469. A busy time runs from the end of one byte to the start of the
// next. Commands are decoded in model_ms6469_commands.cc.
class ModelMs6469 final : public ChipModel {
 public:
  static constexpr std::string_view kName = "ms6469";

  explicit ModelMs6469(const ModelOptions& options);

  std::string_view name() const override { return kName; }
  Grid memory_grid() const override { return kGrid; }
  Grid visible_grid() const override;
  Cell cell(Position position) const override;
  bool IsBlank(Cell cell) const override;
  bool display_on() const override;
  Overlay overlay(BlinkPhase phase) const override;
  absl::Span<const GlyphBitmap> glyphs() const override { return rom_; }
  Registers registers() const override;
  Registers settings() const override;

  void CorruptCell(Position position, Cell cell) override;
  void FlipCellBit(std::uint32_t number) override;
  void FlipRegisterBit(std::uint32_t number) override;

 private:
  static constexpr Grid kGrid = {.rows = 12, .cols = 24};
  static constexpr int kCodeBits = 7;
  static constexpr Glyph kSpace{0x10};
  static constexpr Glyph kNoCharacter{0x7E};

  // The commands' fields, by the datasheet's names.
  struct Fields {
    int d = 0;
    int lc = 1;
    int bl = 0;
    int bs = 0;
    int v = 0;
    int h = 0;
    int vpd = 0;
    int vc = 1;
    // Bit N is S0 of row N.
    int s = 0;
  };

  // What the next byte of a select is.
  enum class Expect : std::uint8_t { kCommand, kSecondByte, kCharacter };

  void OnSelect() override { expect_ = Expect::kCommand; }
  void OnByte(std::uint8_t mosi, Time length) override;
  void OnDeselect() override;
  void OnReset(ResetCause cause) override;
  std::optional<VideoStandard> timing() const override;

  bool InTime();
  void BeBusy(Rule rule, Time length);
  Time Cycles(int count) const;
  Time ClearTime() const;
  int SizeOf(int row) const { return ((fields_.s >> row) & 1) + 1; }
  void Clear();

  void TakeFirstByte(std::uint8_t byte);
  void TakeSecondByte(std::uint8_t byte);
  void RunShortCommand(std::uint8_t command);
  void RunLongCommand(int command);
  void SetWriteAddress(Position address);
  void TakeModeWord(int word);
  void TakeCharacter(std::uint8_t byte, bool in_time);
  void BeBusyWithCharacter();

  Hertz oscillator_;
  std::vector<GlyphBitmap> rom_;
  std::array<Cell, kGrid.rows * kGrid.cols> cells_;
  Fields fields_;
  Position address_;
  bool mode_set_ = false;
  // False where the mode was lost without the host's knowledge.
  bool host_owes_mode_ = false;
  int mode_words_seen_ = 0;
  // A strict model dropped the command that was to start the oscillator.
  bool missed_oscillator_start_ = false;

  Rule busy_rule_ = {};
  Time busy_until_ = {};
  Time slow_until_ = {};
  Time byte_end_ = {};

  Expect expect_ = Expect::kCommand;
  std::uint8_t first_byte_ = 0;
  bool command_in_time_ = true;
};

}  // namespace osdkit::sim
