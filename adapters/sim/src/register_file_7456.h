#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "datasheet_7456.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::sim::ds7456 {

// The stored bits of a 7456's writable registers, by write address. Bits that
// start an operation and "don't care" bits are not stored, and read as zero.
class RegisterFile {
 public:
  explicit RegisterFile(const Variant7456& variant);

  // The datasheet's name; empty where there is no such register.
  static std::string_view NameOf(std::uint8_t address);

  std::uint8_t Get(std::uint8_t address) const { return values_.at(address); }
  bool Has(std::uint8_t address, std::uint8_t bit) const {
    return (Get(address) & bit) != 0;
  }
  void Set(std::uint8_t address, int value) {
    values_.at(address) = static_cast<std::uint8_t>(value & stored_[address]);
  }
  void ClearBits(std::uint8_t address, std::uint8_t bits) {
    Set(address, Get(address) & ~bits);
  }

  void RestoreDefaults();
  void FlipBit(std::uint32_t number);

  Registers All() const;
  Registers Settings() const;

 private:
  std::array<std::uint8_t, kRead> values_ = {};
  std::array<std::uint8_t, kRead> stored_ = {};
};

}  // namespace osdkit::sim::ds7456
