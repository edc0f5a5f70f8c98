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
  // Whether `address` is one of these registers.
  static bool Holds(int address) { return SlotOf(address) >= 0; }

  // `row` selects among the RB registers.
  template <typename Target>
  Target Get(int row = 0) const {
    return Target(Load(Target::kAddress + row));
  }
  template <typename Target>
  void Set(Target value, int row = 0) {
    Store(Target::kAddress + row, value.bits);
  }

  // `address` must be one that it Holds(). OSDBL keeps its trim.
  std::uint8_t Load(int address) const { return values_[SlotOf(address)]; }
  void Store(int address, std::uint8_t value);

  // OSDBL is left alone until its factory trim has been read.
  void SetTrim(Osdbl read);

  bool changed() const { return changed_ != 0; }
  void MarkAllChanged() { changed_ = (std::uint32_t{1} << slots_) - 1; }

  // Adds the changed registers that fit with one more access to spare.
  void Send(BatchWriter& writer);

  // The registers in use have the slots from 0 up to this.
  int slots() const { return slots_; }
  void Add(int slot, BatchWriter& writer) const {
    writer.Put(AddressOf(slot), values_[slot]);
  }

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

  static constexpr int kOsdblSlot = kSlots - 1;

  // A bit a slot.
  std::uint32_t changed_ = 0;
  std::uint8_t slots_ = kOsdblSlot;
  // OSDBL differs from the chip's default: the datasheet says always to turn
  // automatic black level on.
  std::array<std::uint8_t, kSlots> values_ = [] {
    std::array<std::uint8_t, kSlots> defaults{};
    for (int row = 0; row < kRows7456; ++row) defaults[row] = rb::kDefault.bits;
    defaults[kRows7456] = vm1::kDefault.bits;
    defaults[kRows7456 + 1] = hos::kDefault.bits;
    defaults[kRows7456 + 2] = vos::kDefault.bits;
    defaults[kRows7456 + 3] = osdm::kDefault.bits;
    return defaults;
  }();
};

}  // namespace osdkit::internal
