#include "osdkit/internal/batch_writer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace osdkit::internal {

void BatchWriter::SetBus(const BusProfile& bus, Hertz max_clock) {
  // The floor and the ceiling keep every sum of costs inside 32 bits.
  constexpr std::uint32_t kSlowestKilohertz = 1;
  constexpr Nanos32 kDearestSelect{1 << 23};
  constexpr std::uint32_t kByteNanosAtOneKilohertz = 8'000'000;

  const std::uint32_t kilohertz = std::max(
      std::min(bus.clock.value, max_clock.value) / 1000, kSlowestKilohertz);
  byte_cost_ = Nanos32((kByteNanosAtOneKilohertz - 1) / kilohertz + 1);
  select_cost_ = Narrow(bus.select_cost, kDearestSelect);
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
                               Micros32 settle) {
  const Nanos32 extra = select_cost_ + settle;
  if (Fit(0, byte_cost_, 1, extra) < std::ssize(bytes)) return false;
  for (const std::uint8_t byte : bytes) Put(byte);
  EndBurst({}, extra).settle = settle;
  return true;
}

void BatchWriter::KeepAnswersOfEndedBursts() {
  for (Burst& burst : absl::MakeSpan(bursts_, burst_count_)) {
    burst.rx = bytes_ + (burst.tx.data() - bytes_);
  }
}

}  // namespace osdkit::internal
