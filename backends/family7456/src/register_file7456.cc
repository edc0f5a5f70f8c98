#include "osdkit/internal/register_file7456.h"

#include <cstdint>

namespace osdkit::internal {

RegisterFile7456::RegisterFile7456() : values_{} {
  static constexpr auto kDefaults = [] {
    std::array<std::uint8_t, kSlots> values{};
    values.fill(rb::kDefault.bits);
    values[SlotOf(Vm1::kAddress)] = vm1::kDefault.bits;
    values[SlotOf(Hos::kAddress)] = hos::kDefault.bits;
    values[SlotOf(Vos::kAddress)] = vos::kDefault.bits;
    values[SlotOf(Osdm::kAddress)] = osdm::kDefault.bits;
    // Unlike the chip's default: the datasheet says always to turn it on.
    values[SlotOf(Osdbl::kAddress)] = 0;
    return values;
  }();
  values_ = kDefaults;
}

void RegisterFile7456::Store(int address, std::uint8_t value) {
  if (address == Osdbl::kAddress) {
    const bool disable = Osdbl(value).Has(osdbl::kDisableAutoBlack);
    value = Get<Osdbl>().With(osdbl::kDisableAutoBlack, disable).bits;
  }
  const int slot = SlotOf(address);
  if (values_[slot] == value) return;
  values_[slot] = value;
  changed_ |= std::uint32_t{1} << slot;
}

void RegisterFile7456::SetTrim(Osdbl read) {
  constexpr int kSlot = SlotOf(Osdbl::kAddress);
  const bool disable = Osdbl(values_[kSlot]).Has(osdbl::kDisableAutoBlack);
  values_[kSlot] = read.With(osdbl::kDisableAutoBlack, disable).bits;
  has_trim_ = true;
}

void RegisterFile7456::MarkAllChanged() {
  changed_ = (std::uint32_t{1} << kSlots) - 1;
}

void RegisterFile7456::Send(BatchWriter& writer) {
  for (int slot = 0; slot < kSlots; ++slot) {
    const std::uint32_t bit = std::uint32_t{1} << slot;
    const auto address = static_cast<std::uint8_t>(AddressOf(slot));
    const bool wanted =
        (changed_ & bit) != 0 && (has_trim_ || address != Osdbl::kAddress);
    if (wanted && !writer.Append({address, values_[slot]})) return;
    changed_ &= ~bit;
  }
}

}  // namespace osdkit::internal
