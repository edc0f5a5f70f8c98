#pragma once

#include <optional>

#include "osdkit/pins.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/sim_clock.h"

namespace osdkit::sim {

// A host's pin wired to a model's RESET. Both arguments must outlive it.
class SimResetPin final : public OutputPin {
 public:
  SimResetPin(const SimClock& clock, ChipModel& chip)
      : clock_(clock), chip_(chip) {}
  SimResetPin(const SimClock&&, ChipModel&) = delete;

  Status Set(Level level) override;

 private:
  const SimClock& clock_;
  ChipModel& chip_;
};

// A host's pin wired to a model's VSYNC. Both arguments must outlive it.
class SimVsyncPin final : public VsyncPin {
 public:
  SimVsyncPin(const SimClock& clock, ChipModel& chip)
      : clock_(clock), chip_(chip) {}
  SimVsyncPin(const SimClock&&, ChipModel&) = delete;

  std::optional<Instant> LastFall() override;

 private:
  const SimClock& clock_;
  ChipModel& chip_;
  std::optional<Instant> last_fall_;
};

}  // namespace osdkit::sim
