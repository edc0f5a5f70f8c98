// Mocks of what a backend or a board's own code talks to.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/mock/printers.h"

namespace osdkit::mock {

// By default every batch succeeds at once and reads zeros, as with no chip.
class MockBus : public Bus {
 public:
  explicit MockBus(const BusProfile& profile = {});
  virtual ~MockBus();

  MOCK_METHOD(BusProfile, profile, (), (const, override));
  MOCK_METHOD(Status, Start, (const Batch& batch), (override));
  MOCK_METHOD(std::optional<Status>, Poll, (), (override));
  MOCK_METHOD(void, Abort, (), (override));
};

// Matches a batch by all its bytes: `Start(Sends(ElementsAre(0x00, 0x48)))`.
::testing::Matcher<const Batch&> Sends(
    const ::testing::Matcher<const std::vector<std::uint8_t>&>& bytes);

// By default Now() is `start` plus all that was slept, so deadlines do pass.
class MockClock : public Clock {
 public:
  explicit MockClock(Instant start = {});
  virtual ~MockClock();

  MOCK_METHOD(Instant, Now, (), (override));
  MOCK_METHOD(void, Sleep, (Micros length), (override));

 private:
  Instant now_;
};

}  // namespace osdkit::mock
