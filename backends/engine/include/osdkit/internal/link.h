#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/flight.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

constexpr bool CanRead(const Capabilities& chip, const BusProfile& bus) {
  return bus.can_read && chip.Has(Feature::kReadBack);
}

// The way to the chip, as a task sees it: the batch to fill, what the bus can
// do, and the time. Only the engine sends.
class Link {
 public:
  Link(Bus& bus, Clock& clock, absl::Span<std::uint8_t> bytes,
       absl::Span<Burst> bursts)
      : writer_(bytes, bursts), flight_(bus, clock) {}

  BatchWriter& writer() { return writer_; }
  const Flight& flight() const { return flight_; }
  Instant now() const { return flight_.clock().Now(); }

  // Takes the costs of the bus, at no more than `max_clock`.
  void UseBus(const Capabilities& chip, Hertz max_clock);
  bool can_read() const { return can_read_; }

  // A step needs this much to be sure of progress, and is given nothing where
  // its budget is less.
  Nanos32 smallest_step() const { return smallest_step_; }
  void SetSmallestStep(Nanos32 cost) { smallest_step_ = cost; }
  bool step_too_small() const { return step_too_small_; }

  // Keeps the bus quiet for at least `length` after the present batch, however
  // that ends, or from now if it stays empty. It takes no bus time.
  void Hold(Micros32 length);
  bool holding() const { return hold_.started(); }

 private:
  friend class Engine;

  // The bus time that a step of `budget` has for new batches.
  Nanos32 BeginStep(Nanos32 budget) {
    step_too_small_ = budget.count() < smallest_step_.count();
    if (step_too_small_) return {};
    return flight_.waits_for_port() ? budget - writer_.spent() : budget;
  }

  // Zero where there is no hold, or none any more.
  Micros32 HoldLeft() {
    if (!holding()) return {};
    const Micros32 left = hold_.Left(now());
    if (left == Micros32::zero()) hold_.Stop();
    return left;
  }
  void OnBatchEnded() {
    if (holding()) hold_.Start(now(), hold_.length());
  }

  // First, so that a Link& serves for it as it is.
  BatchWriter writer_;
  Flight flight_;
  bool can_read_ = false;
  bool step_too_small_ = false;
  Timer hold_;
  Nanos32 smallest_step_{};
};

}  // namespace osdkit::internal
