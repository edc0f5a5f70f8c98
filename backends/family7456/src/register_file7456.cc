#include "osdkit/internal/register_file7456.h"

#include <bit>
#include <cstdint>

namespace osdkit::internal {

void RegisterFile7456::Store(int address, std::uint8_t value) {
  if (address == Osdbl::kAddress) {
    const bool disable = Osdbl(value).Has(osdbl::kDisableAutoBlack);
    value = Get<Osdbl>().With(osdbl::kDisableAutoBlack, disable).bits;
  }
  const int slot = SlotOf(address);
  if (values_[slot] == value) return;
  values_[slot] = value;
  if (slot < slots_) changed_ |= std::uint32_t{1} << slot;
}

void RegisterFile7456::SetTrim(Osdbl read) {
  values_[kOsdblSlot] =
      osdbl::kTrim.Set(Osdbl(values_[kOsdblSlot]), osdbl::kTrim.Get(read)).bits;
  slots_ = kSlots;
}

void RegisterFile7456::Send(BatchWriter& writer) {
  while (changed_ != 0 && writer.Room() >= 2 * kAccessBytes) {
    Add(std::countr_zero(changed_), writer);
    changed_ &= changed_ - 1;
  }
}

}  // namespace osdkit::internal
