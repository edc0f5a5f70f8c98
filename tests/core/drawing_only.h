#pragma once

#include "osdkit/internal/buffered_device.h"

namespace osdkit {

// A BufferedDevice without an engine, which sends nothing.
class DrawingOnly : public internal::BufferedDevice {
 public:
  using BufferedDevice::screen;
  using BufferedDevice::SetGrid;

  Status Init() override { return BeginInit(); }
  Status BeginInit() override {
    mutable_health().state = ChipState::kRunning;
    UpdateQuickRows();
    return {};
  }
  Status Flush() override {
    Present();
    return Step(kUnlimited).status;
  }
  StepResult Step(Micros /*budget*/) override { return {.done = true}; }
  Status SetUpkeep(const Upkeep& /*upkeep*/) override { return {}; }

 protected:
  DrawingOnly(const Capabilities& chip, internal::ScreenBuffer cells)
      : BufferedDevice(chip, cells) {
    DrawDirectly();
  }
  ~DrawingOnly() = default;
};

}  // namespace osdkit
