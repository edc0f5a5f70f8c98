#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "character_memory_7456.h"
#include "datasheet_7456.h"
#include "osdkit/sim/chip_model.h"
#include "register_file_7456.h"

namespace osdkit::sim {

// The AT7456E, DP7456 and MAX7456. Bytes become accesses in
// model_7456_framing.cc, which act in model_7456_reads.cc and
// model_7456_writes.cc.
//
// An access is timed at the start of its data byte, when the chip has decoded
// the address; an operation starts at that byte's end.
class Model7456 final : public ChipModel {
 public:
  Model7456(const Variant7456& variant, const ModelOptions& options);

  std::string_view name() const override { return variant_.name; }
  Grid memory_grid() const override { return ds7456::kPalGrid; }
  Grid visible_grid() const override;
  Cell cell(Position position) const override;
  bool IsBlank(Cell cell) const override;
  bool display_on() const override;
  Overlay overlay(BlinkPhase phase) const override;
  absl::Span<const GlyphBitmap> glyphs() const override;
  std::int64_t stores(Glyph glyph) const override;
  Registers registers() const override;
  Registers settings() const override { return registers_.Settings(); }
  bool in_run() const override { return InDisplayRun() || TakesGlyphBytes(); }

  void CorruptCell(Position position, Cell cell) override;
  void FlipCellBit(std::uint32_t number) override;
  void FlipRegisterBit(std::uint32_t number) override;
  void LoseStores(std::int64_t count) override;

 private:
  struct StoredCell {
    std::uint8_t code = 0;
    std::uint8_t attributes = 0;

    friend bool operator==(StoredCell, StoredCell) = default;
  };

  // The operation behind one busy flag.
  struct Operation {
    Rule rule = {};
    Time done = {};
    // Until then an access draws a warning; a poll that finds it done ends
    // that.
    Time safe = {};

    void Begin(Rule new_rule, Time start, BusyTime time);
    void Poll(Time now);
  };

  // What the next byte of a select is.
  enum class Expect : std::uint8_t {
    kAddress,
    kData,
    kAttributeRead,
    kStrobedByte,
    kEndOfStrobe,
    kNothing,
  };

  void OnSelect() override;
  std::uint8_t Answer() const override;
  void OnByte(std::uint8_t mosi, Time length) override;
  void OnDeselect() override;
  void OnReset(ResetCause cause) override;
  Time shortest_reset_pulse() const override { return variant_.reset_pulse; }
  void OnAdvance() override;
  std::optional<VideoStandard> timing() const override;

  // Framing.
  bool InDisplayRun() const;
  bool TakesGlyphBytes() const;
  bool FitsGlyphLoad(std::uint8_t value);
  void Access(std::uint8_t value);
  bool FitsRun();
  bool Derail(Rule rule, std::string_view access);
  bool IsDerailed() const;
  // As Report(), but silent about what only follows from a derailment.
  bool Judge(Rule rule, Severity severity, std::string_view access,
             Time too_early = {});
  void TakeStrobedByte(std::uint8_t value);

  // Accesses.
  bool Admit(std::initializer_list<const Operation*> operations,
             std::string_view access);
  bool AdmitToCharacterMemory(std::string_view access);
  void NoteRead(std::uint8_t address);
  std::uint8_t Read(std::uint8_t address) const;
  std::uint8_t Misread(std::uint8_t address, std::uint8_t value) const;
  StoredCell AddressedCell() const;
  std::uint8_t Peek(std::uint8_t address) const;
  std::uint8_t Stat() const;
  void Write(std::uint8_t address, std::uint8_t value);
  void WriteVm0(std::uint8_t value);
  void WriteDisplayRegister(std::uint8_t address, std::uint8_t value);
  void WriteDmm(std::uint8_t value);
  void WriteDmdi(std::uint8_t value);
  void WriteCell(StoredCell& cell, std::uint8_t value);
  void WriteCharacterRegister(std::uint8_t address, std::uint8_t value);
  void RunCharacterCommand(std::uint8_t command);

  // State.
  void RestoreDefaults();
  void ClearCells();
  std::uint8_t attribute_mask() const;
  int display_address() const;
  int lasting_glyphs() const;
  VideoStandard output_standard() const;
  // What the sync separator, or SYNC_IN, sees.
  Video sync_source() const;
  bool internal_sync() const;
  Time NextVsync() const;

  const Variant7456& variant_;
  ds7456::RegisterFile registers_;
  ds7456::CharacterMemory characters_;
  std::array<StoredCell, ds7456::kCells> cells_ = {};

  Operation resetting_;       // STAT[6]
  Operation character_busy_;  // STAT[5]
  Operation clearing_;        // DMM[2]
  std::optional<Time> clear_due_;
  Time shown_from_ = {};
  int glyph_being_stored_ = 0;
  int fast_load_bytes_left_ = 0;
  bool fast_load_admitted_ = false;
  // CMAL[6] as it was written, also where it means nothing.
  bool page_bit_written_ = false;
  int black_level_reads_ = 0;
  bool dmah_just_written_ = false;
  // A strict model dropped the write that was to turn the display off.
  bool missed_display_off_ = false;
  // What threw the host and the chip out of step in this run or glyph load.
  std::optional<Rule> derailed_by_;

  Expect expect_ = Expect::kNothing;
  std::uint8_t address_ = 0;
  Time byte_end_ = {};
};

}  // namespace osdkit::sim
