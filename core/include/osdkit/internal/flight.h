#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/internal/port_rest.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// What a Flight needs only once a batch has outlasted Bus::Start().
struct Watch {
  std::optional<Status> (*await)(Flight&, const Batch&, Nanos32 length,
                                 Micros32 patience, Micros& wait);
  void (*look)(Flight&, Instant now);
  bool (*waits_for_port)(const Flight&);
};

// Sees one batch after another through a bus, and gives up one that stalls.
class Flight {
 public:
  // A transfer may overrun its own time by this much.
  static constexpr Micros32 kGrace = std::chrono::milliseconds(100);

  Flight(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  Status Start(const Batch& batch) {
    start_ = clock_.Now();
    spare_polls_ = 0;
    port_rest_.OnBatchStarted();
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
  std::optional<Status> Await(const Batch& batch, Nanos32 length,
                              Micros32 patience, Micros& wait) {
    return watch().await(*this, batch, length, patience, wait);
  }

  // As a step begins.
  void Look(Instant now) {
    running_ ? watch().look(*this, now) : port_rest_.OnOtherStep();
  }
  // Whether upkeep should leave a shared port alone in this step.
  bool rests() const { return port_rest_.owed(); }

  const Bus& bus() const { return bus_; }
  Clock& clock() const { return clock_; }
  bool running() const { return running_; }
  // Whether a batch is running that has not yet got the port.
  bool waits_for_port() const {
    return running_ && watch().waits_for_port(*this);
  }
  // When the last batch was handed to the bus.
  Instant start() const { return start_; }
  // Whether a batch has ever outlasted its step.
  bool in_background() const { return in_background_; }

 private:
  friend struct WatchCalls;

  const Watch& watch() const;
  // Whether the bus says this of the running batch.
  bool Tells(bool BatchProgress::*what) const;
  inline std::optional<Status> Supervise(const Batch& batch, Micros32 length,
                                         Micros32 patience, Micros& wait);
  inline bool IsOnTimeWithSparePoll(Micros32 age, Micros32 length, int pauses);

  bool running_ = false;
  bool in_background_ = false;
  // Those granted after the batch's time.
  std::uint16_t spare_polls_ = 0;
  PortRest port_rest_;
  Instant start_;
  Bus& bus_;
  Clock& clock_;
};

// Sends `batch` and waits for its result, without a device.
Status SendAndWait(Bus& bus, Clock& clock, const Batch& batch);

}  // namespace osdkit::internal
