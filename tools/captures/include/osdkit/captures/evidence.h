#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/internal/registers7456.h"

namespace osdkit::captures {

// How far traffic shows that it was meant for a chip.
enum class Proof : std::uint8_t {
  // Most of it means nothing to the chip, and none of it drives it.
  kOfAnotherDevice,
  kNone,
  kDrivesTheChip,
};

// Reads a host's bytes for whom they are meant. A model cannot tell: it takes
// any device's traffic for accesses, most of which break no rule.
class Evidence {
 public:
  void Select();
  void Byte(std::uint8_t mosi);

  Proof ProofFor7456() const;
  Proof ProofForMs6469() const;
  // Selects that start like an MS6469's, less those that start like a 7456's.
  std::int64_t ms6469_lead() const { return ms6469_lead_; }
  // Several bytes were meant, and no select has the two of a 7456's access.
  bool HasSelectPerByte() const { return !has_pair_ && meant_bytes_ >= 2; }

 private:
  // Of one select, as a 7456 takes it.
  struct Accesses {
    std::int64_t bytes = 0;
    std::int64_t sensible = 0;
    std::int64_t senseless = 0;
    std::uint8_t first_byte = 0;
    // Waits for its data.
    std::optional<std::uint8_t> address = {};
    bool awaits_attributes = false;
    bool turns_display_on = false;
    bool writes_memory = false;
  };

  void EndSelect();
  void CompareStart(std::uint8_t first, std::uint8_t second);
  // Both return whether a driver could mean the access.
  bool FollowRead(std::uint8_t address);
  bool FollowWrite(std::uint8_t address, std::uint8_t value);
  void FollowCell(std::uint8_t code);

  Accesses select_;
  internal::Dmm mode_{0};
  bool has_cell_address_ = false;
  bool has_glyph_address_ = false;
  bool follows_vm0_ = false;

  std::int64_t accesses_ = 0;
  std::int64_t settings_written_ = 0;
  std::int64_t sensible_selects_ = 0;
  std::int64_t senseless_selects_ = 0;
  bool turns_display_on_ = false;
  bool writes_memory_ = false;

  std::int64_t ms6469_lead_ = 0;
  bool has_mode_word_ = false;
  bool has_row_address_ = false;
  bool has_characters_ = false;

  bool has_pair_ = false;
  // Those other than FF, which drivers also send alone.
  std::int64_t meant_bytes_ = 0;
};

}  // namespace osdkit::captures
