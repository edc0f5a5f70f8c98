#pragma once

#include <array>
#include <cstdint>

#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// The wanted values of the registers that hold settings and may be written at
// any time, and which of them the chip does not have yet.
class RegisterFile7456 {
 public:
  RegisterFile7456();

  // Whether `address` is one of these registers.
  static bool Holds(int address) { return SlotOf(address) >= 0; }

  // `row` selects among the RB registers.
  template <typename Target>
  Target Get(int row = 0) const {
    return Target(values_[SlotOf(Target::kAddress + row)]);
  }
  template <typename Target>
  void Set(Target value, int row = 0) {
    Store(Target::kAddress + row, value.bits);
  }

  // `address` must be one that it Holds(). OSDBL keeps its trim.
  void Store(int address, std::uint8_t value);

  // OSDBL is left alone until its factory trim has been read.
  void SetTrim(Osdbl read);

  bool changed() const { return changed_ != 0; }
  void MarkAllChanged();

  // Adds the changed registers that fit.
  void Send(BatchWriter& writer);

 private:
  // The rows come first, so that each is its own slot.
  static constexpr std::array<std::uint8_t, 5> kOtherAddresses = {
      Vm1::kAddress, Hos::kAddress, Vos::kAddress, Osdm::kAddress,
      Osdbl::kAddress};
  static constexpr int kSlots = kRows7456 + kOtherAddresses.size();

  static constexpr int AddressOf(int slot) {
    return slot < kRows7456 ? Rb::kAddress + slot
                            : kOtherAddresses[slot - kRows7456];
  }
  static constexpr int SlotOf(int address) {
    int slot = kSlots - 1;
    while (slot >= 0 && AddressOf(slot) != address) --slot;
    return slot;
  }

  std::uint32_t changed_ = 0;
  std::array<std::uint8_t, kSlots> values_;
  bool has_trim_ = false;
};

}  // namespace osdkit::internal
