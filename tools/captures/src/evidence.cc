#include "osdkit/captures/evidence.h"

#include <utility>

#include "chip_pins.h"

namespace osdkit::captures {
namespace {

using internal::Cmah;
using internal::Cmm;
using internal::Dmah;
using internal::Dmm;
using internal::kHighNibble;
using internal::Vm0;
namespace dmm = internal::dmm;

// A driver may slip once in so many accesses, as with a register that is not
// in the map.
constexpr std::int64_t kAccessesForASlip = 10;

constexpr std::uint8_t kModeWord = 0xB0;

bool IsRegister(int address) {
  return address <= internal::Osdm::kAddress ||
         (address & kHighNibble) == internal::Rb::kAddress ||
         address == internal::Osdbl::kAddress;
}

// How a select starts on a 7456 and never on an MS6469: with a write of VM0 to
// OSDM or of OSDBL, or a read of DMM, STAT or OSDBL. 00 is also the MS6469's
// clear, which its mode words follow.
bool Starts7456Select(std::uint8_t first, std::uint8_t second) {
  if (first == 0x00) return second != kModeWord;
  return first <= 0x0C || (first & 0x7F) == 0x6C || BusyBitsOf(first) != 0;
}

bool IsModeWord(std::uint8_t first, std::uint8_t second) {
  return first == kModeWord &&
         (second == 0xD1 || second == 0x02 || second == 0xF1);
}

bool StartsCharacters(std::uint8_t byte) { return (byte & 0xFD) == 0xC0; }

// An MS6469's mode words and characters. To a 7456 they are reads of DMDO and
// CMDO, each of which needs an address written first, and so is outweighed.
bool StartsMs6469Select(std::uint8_t first, std::uint8_t second) {
  return IsModeWord(first, second) ||
         (StartsCharacters(first) && second != 0x00 && second < 0x80);
}

}  // namespace

void Evidence::Select() { EndSelect(); }

void Evidence::Byte(std::uint8_t mosi) {
  if (mosi != internal::kEscape) ++meant_bytes_;
  if (++select_.bytes == 1) select_.first_byte = mosi;
  if (select_.bytes == 2) CompareStart(select_.first_byte, mosi);
  if (has_row_address_ && StartsCharacters(mosi)) has_characters_ = true;
  if (select_.address && IsModeWord(*select_.address, mosi)) {
    has_mode_word_ = true;
  }

  if (std::exchange(select_.awaits_attributes, false)) return;
  if (!select_.address) {
    select_.address = mosi;
    return;
  }
  const std::uint8_t address = *std::exchange(select_.address, std::nullopt);
  const bool is_sensible = (address & internal::kReadBit) != 0
                               ? FollowRead(address)
                               : FollowWrite(address, mosi);
  ++(is_sensible ? select_.sensible : select_.senseless);
  ++accesses_;
  follows_vm0_ = address == Vm0::kAddress;
}

void Evidence::CompareStart(std::uint8_t first, std::uint8_t second) {
  has_pair_ = true;
  if (StartsMs6469Select(first, second)) ++ms6469_lead_;
  if (Starts7456Select(first, second)) --ms6469_lead_;
  if ((first & 0xFE) == 0x88) has_row_address_ = true;
}

bool Evidence::FollowRead(std::uint8_t address) {
  const int group = address & kHighNibble;
  select_.awaits_attributes =
      group == internal::Dmdo::kAddress && !mode_.Has(dmm::kEightBit);
  return IsRegister(address ^ internal::kReadBit) ||
         (group >= internal::Stat::kAddress &&
          group <= internal::Cmdo::kAddress);
}

bool Evidence::FollowWrite(std::uint8_t address, std::uint8_t value) {
  switch (address) {
    case Vm0::kAddress:
      if (Vm0(value).Has(internal::vm0::kSoftwareReset)) {
        mode_ = Dmm(0);
      } else if (Vm0(value).Has(internal::vm0::kEnable)) {
        select_.turns_display_on = true;
      }
      // Other devices are read by sending them zeros.
      return value != 0 || !follows_vm0_ || select_.bytes == 2;
    case Dmm::kAddress:
      mode_ = Dmm(value);
      if (mode_.Has(dmm::kClear))
        mode_ = mode_.With(dmm::kAutoIncrement, false);
      return true;
    case Dmah::kAddress:
      return value <= 0b11;
    case internal::Dmal::kAddress:
      has_cell_address_ = true;
      return true;
    case internal::Dmdi::kAddress:
      FollowCell(value);
      return true;
    case Cmah::kAddress:
      has_glyph_address_ = true;
      return true;
    case Cmm::kAddress: {
      const Cmm command(value & kHighNibble);
      if (command != internal::cmm::kStore && command != internal::cmm::kLoad) {
        return false;
      }
      if (has_glyph_address_) select_.writes_memory = true;
      return true;
    }
    case internal::Cmal::kAddress:
    case internal::Cmdi::kAddress:
      return true;
    default:
      ++settings_written_;
      return IsRegister(address);
  }
}

void Evidence::FollowCell(std::uint8_t code) {
  if (code == internal::kEscape) {
    mode_ = mode_.With(dmm::kAutoIncrement, false);
  } else if (has_cell_address_ && code != 0) {
    select_.writes_memory = true;
  }
}

void Evidence::EndSelect() {
  if (select_.bytes == 1 && mode_.Has(dmm::kAutoIncrement)) {
    FollowCell(select_.first_byte);
    ++select_.sensible;
  } else if (select_.bytes > 1 &&
             select_.address.value_or(internal::kEscape) != internal::kEscape) {
    ++select_.senseless;
  }
  const Accesses ended = std::exchange(select_, {});
  if (ended.senseless * kAccessesForASlip > ended.sensible) {
    ++senseless_selects_;
  } else if (ended.sensible != 0) {
    ++sensible_selects_;
    turns_display_on_ = turns_display_on_ || ended.turns_display_on;
    writes_memory_ = writes_memory_ || ended.writes_memory;
  }
}

Proof Evidence::ProofFor7456() const {
  Evidence all = *this;
  all.EndSelect();
  if (all.senseless_selects_ > all.sensible_selects_) {
    return all.turns_display_on_ || all.writes_memory_
               ? Proof::kNone
               : Proof::kOfAnotherDevice;
  }
  // Other devices have registers at the addresses of cells and glyphs too, but
  // write them no more often than those next to them.
  const bool is_tidy =
      all.senseless_selects_ * kAccessesForASlip <= all.sensible_selects_ &&
      4 * settings_written_ <= accesses_;
  return all.turns_display_on_ || (all.writes_memory_ && is_tidy)
             ? Proof::kDrivesTheChip
             : Proof::kNone;
}

Proof Evidence::ProofForMs6469() const {
  return has_mode_word_ || has_characters_ ? Proof::kDrivesTheChip
                                           : Proof::kNone;
}

}  // namespace osdkit::captures
