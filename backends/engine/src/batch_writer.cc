#include "osdkit/internal/batch_writer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace osdkit::internal {

void BatchWriter::SetBus(const BusProfile& bus, Hertz max_clock) {
  // The floor and the ceiling keep every sum of costs inside 32 bits.
  constexpr std::uint32_t kSlowestKilohertz = 1;
  constexpr std::uint32_t kDearestSelectNanos = 1U << 23;
  constexpr std::uint32_t kByteNanosAtOneKilohertz = 8'000'000;

  const std::uint32_t kilohertz = std::max(
      std::min(bus.clock.value, max_clock.value) / 1000, kSlowestKilohertz);
  byte_cost_ = Nanos((kByteNanosAtOneKilohertz - 1) / kilohertz + 1);
  select_cost_ = Nanos(
      std::min<std::uint32_t>(bus.select_cost.count(), kDearestSelectNanos));
  max_clock_ = max_clock;
  limit_ = static_cast<std::uint16_t>(
      std::min<std::size_t>(capacity_, bus.max_batch_bytes));
}

int BatchWriter::Room() const { return Fit(0, byte_cost_, 2, select_cost_); }

int BatchWriter::StrobeRoom(int lead) const {
  return Fit(lead, Cost(1, 1), 2, select_cost_);
}

bool BatchWriter::TryPut(absl::Span<const std::uint8_t> bytes) {
  if (Room() < std::ssize(bytes)) return false;
  for (const std::uint8_t byte : bytes) Put(byte);
  return true;
}

bool BatchWriter::TryPutSelect(absl::Span<const std::uint8_t> bytes,
                               Pause settle) {
  const Nanos extra = select_cost_ + settle;
  if (Fit(0, byte_cost_, 1, extra) < std::ssize(bytes)) return false;
  for (const std::uint8_t byte : bytes) Put(byte);
  EndBurst({}, extra).settle = settle;
  return true;
}

}  // namespace osdkit::internal
