#pragma once

#include <optional>
#include <string>

#include "osdkit/bus.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/sim/sim_clock.h"

namespace osdkit::reliability {

// Passes everything on to a SimBus, and holds its device to the deadlines.
class WatchedBus final : public Bus {
 public:
  WatchedBus(sim::SimBus& bus, sim::SimClock& clock)
      : bus_(bus), clock_(clock) {}

  BusProfile profile() const override { return bus_.profile(); }
  Status Start(const Batch& batch) override;
  std::optional<Status> Poll() override;
  std::optional<BatchProgress> batch_progress() const override {
    return bus_.batch_progress();
  }
  void Abort() override;

  // After a step or a flush: a deadline that was not kept, or nothing.
  std::string BrokenDeadline() const;

 private:
  sim::SimBus& bus_;
  sim::SimClock& clock_;
  std::optional<sim::Time> started_at_;
  bool cancelled_early_ = false;
};

}  // namespace osdkit::reliability
