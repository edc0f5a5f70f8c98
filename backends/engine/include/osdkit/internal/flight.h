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
  static constexpr Micros kGrace = std::chrono::milliseconds(100);

  explicit Flight(Bus& bus) : bus_(bus) {}

  Status Start(const Batch& batch, Instant now) {
    start_ = now;
    pauses_ = polls_ = spare_polls_ = 0;
    const Status status = bus_.Start(batch);
    running_ = status.ok();
    return status;
  }

  // The batch's result, if it has ended.
  std::optional<Status> Poll() {
    const std::optional<Status> result = bus_.Poll();
    running_ = !result;
    if (result && pauses_ > 1) paced_by_polls_ = polls_ >= pauses_;
    return result;
  }

  // After an empty Poll() of `batch`, whose bus time is `length`: sets `wait`
  // to when to poll again, or ends a batch that is overdue. It may wait
  // `patience` for a shared port.
  std::optional<Status> Watch(const Batch& batch, Micros length,
                              Micros patience, Clock& clock, Micros& wait);

  const Bus& bus() const { return bus_; }
  bool running() const { return running_; }
  // When the last batch was handed to the bus.
  Instant start() const { return start_; }

  // What the batches so far have shown: that one can outlast its step, and that
  // each pause takes a poll.
  bool in_background() const { return in_background_; }
  bool paced_by_polls() const { return paced_by_polls_; }

 private:
  bool IsOverdue(Micros age, Micros allowed, Micros patience);

  bool running_ = false;
  bool in_background_ = false;
  bool paced_by_polls_ = false;
  // Counted only once the batch is found running.
  std::uint16_t pauses_ = 0;
  // Those that found the batch running, and those granted after its time.
  std::uint16_t polls_ = 0;
  std::uint16_t spare_polls_ = 0;
  Instant start_;
  Bus& bus_;
};

// Sends `batch` and waits for its result, without a device.
Status SendAndWait(Bus& bus, Clock& clock, const Batch& batch);

}  // namespace osdkit::internal
