#include "osdkit/mock/mock_ports.h"

#include <algorithm>

namespace osdkit::mock {
namespace {

std::vector<std::uint8_t> BytesOf(const Batch& batch) {
  std::vector<std::uint8_t> bytes;
  for (const Burst& burst : batch.bursts) {
    bytes.insert(bytes.end(), burst.tx.begin(), burst.tx.end());
  }
  return bytes;
}

}  // namespace

MockBus::MockBus(const BusProfile& profile) {
  ON_CALL(*this, profile).WillByDefault([profile] { return profile; });
  ON_CALL(*this, Start).WillByDefault([](const Batch& batch) {
    for (const Burst& burst : batch.bursts) {
      if (burst.rx != nullptr) std::fill_n(burst.rx, burst.tx.size(), 0);
    }
    return Status();
  });
  ON_CALL(*this, Poll).WillByDefault([] { return Status(); });
}

MockBus::~MockBus() = default;

::testing::Matcher<const Batch&> Sends(
    const ::testing::Matcher<const std::vector<std::uint8_t>&>& bytes) {
  return ::testing::ResultOf(BytesOf, bytes);
}

MockClock::MockClock(Instant start) : now_(start) {
  ON_CALL(*this, Now).WillByDefault([this] { return now_; });
  ON_CALL(*this, Sleep).WillByDefault([this](Micros length) {
    now_ = now_ + std::max(length, Micros::zero());
  });
}

MockClock::~MockClock() = default;

}  // namespace osdkit::mock
