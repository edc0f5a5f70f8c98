#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// Sees one batch after another through a bus, and gives up one that stalls.
class Flight {
 public:
  // A transfer may overrun its own time by this much.
  static constexpr Micros32 kGrace = std::chrono::milliseconds(100);

  Flight(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  Status Start(const Batch& batch) {
    start_ = clock_.Now();
    spare_polls_ = 0;
    const Status status = bus_.Start(batch);
    running_ = status.ok();
    return status;
  }

  // The batch's result, if it has ended.
  std::optional<Status> Poll() {
    const std::optional<Status> result = bus_.Poll();
    running_ = !result;
    return result;
  }

  // After an empty Poll() of `batch`, whose bus time is `length`: waits out one
  // that needs polls, ends one that is overdue, or sets `wait` to when to poll
  // again. A batch may wait `patience` for a shared port.
  std::optional<Status> Watch(const Batch& batch, Micros32 length,
                              Micros32 patience, Micros& wait);

  const Bus& bus() const { return bus_; }
  Clock& clock() const { return clock_; }
  bool running() const { return running_; }
  // Whether a batch is running, and the bus says this of it.
  bool Tells(bool BatchProgress::*what) const;
  // When the last batch was handed to the bus.
  Instant start() const { return start_; }
  // Whether a batch has ever outlasted its step.
  bool in_background() const { return in_background_; }

 private:
  inline bool IsOnTimeWithSparePoll(Micros32 age, Micros32 length, int pauses);

  bool running_ = false;
  bool in_background_ = false;
  // Those granted after the batch's time.
  std::uint16_t spare_polls_ = 0;
  Instant start_;
  Bus& bus_;
  Clock& clock_;
};

// Sends `batch` and waits for its result, without a device.
Status SendAndWait(Bus& bus, Clock& clock, const Batch& batch);

}  // namespace osdkit::internal
