#include "osdkit/internal/batch_writer.h"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>

namespace osdkit::internal {

void BatchWriter::SetBus(const BusProfile& bus, Hertz max_clock) {
  // The floor and the ceiling keep every sum of costs inside 32 bits.
  constexpr std::uint32_t kSlowestKilohertz = 1;
  constexpr Nanos kDearestSelect = std::chrono::milliseconds(10);
  constexpr std::uint32_t kByteNanosAtOneKilohertz = 8'000'000;

  const std::uint32_t kilohertz =
      std::max(std::min(bus.clock, max_clock).value / 1000, kSlowestKilohertz);
  byte_cost_ = Nanos((kByteNanosAtOneKilohertz + kilohertz - 1) / kilohertz);
  select_cost_ = std::clamp(bus.select_cost, Nanos(), kDearestSelect);
  max_clock_ = max_clock;
  limit_ = static_cast<std::uint16_t>(
      std::min<std::size_t>(capacity_, bus.max_batch_bytes));
}

void BatchWriter::Commit(int size) {
  if (size == 0) return;
  if (!open_) {
    bursts_[burst_count_++] = {.tx = {end(), 0}};
    budget_ -= select_cost_;
    open_ = true;
  }
  absl::Span<const std::uint8_t>& tx = bursts_[burst_count_ - 1].tx;
  tx = {tx.data(), tx.size() + size};
  size_ = static_cast<std::uint16_t>(size_ + size);
  budget_ -= size * byte_cost_;
}

bool BatchWriter::Append(absl::Span<const std::uint8_t> bytes) {
  const int size = static_cast<int>(bytes.size());
  if (size > Room()) return false;
  std::uint8_t* out = end();
  for (const std::uint8_t byte : bytes) *out++ = byte;
  Commit(size);
  return true;
}

int BatchWriter::StrobeRoom(int lead) const {
  const int new_selects = lead != 0 && !open_ ? 1 : 0;
  return BurstRoom(1 + new_selects, lead, Cost(lead, new_selects), Cost(1, 1));
}

void BatchWriter::CommitStrobed(int size) {
  CommitBurst(size, {.frame_bytes = 1}, Cost(size, size));
}

int BatchWriter::BurstRoom(int bursts, int lead, Nanos lead_cost,
                           Nanos each) const {
  if (burst_count_ + bursts > burst_capacity_) return 0;
  return Fit(lead, budget_ - lead_cost, each);
}

void BatchWriter::CommitBurst(int size, const Burst& shape, Nanos cost) {
  Burst& burst = bursts_[burst_count_++];
  burst = shape;
  burst.tx = {end(), static_cast<std::size_t>(size)};
  size_ = static_cast<std::uint16_t>(size_ + size);
  budget_ -= cost;
  open_ = false;
}

}  // namespace osdkit::internal
