#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"

namespace osdkit::internal::kit {

// The fake's settings. Those of a real chip are kept by its real backend, which
// is never stepped, so that the ranges and the rounding cannot drift apart.
class FakeSettings final : public RowBrightness {
 public:
  // Both arguments must outlive it.
  FakeSettings(const Capabilities& chip, Clock& clock);

  Status Configure(const Settings& changes);
  Settings settings() const;

  // The least budget that the real backend takes; zero for an invented chip.
  Nanos32 smallest_real_step() const { return smallest_real_step_; }

  Status Set(int row, RowLevels levels) override;
  std::optional<RowLevels> Get(int row) const override;

 private:
  class NoBus final : public Bus {
    BusProfile profile() const override { return {}; }
    Status Start(const Batch& /*batch*/) override { return Cause::kBusError; }
  };

  const Capabilities& chip_;
  NoBus bus_;
  Nanos32 smallest_real_step_{};
  // Null for an invented chip, which uses the two below.
  std::shared_ptr<OsdDevice> real_;
  Settings settings_;
  std::vector<RowLevels> rows_;
};

}  // namespace osdkit::internal::kit
