#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "osdkit/mock/rig.h"
#include "osdkit/mock/test_device.h"
#include "osdkit/sim/board.h"

namespace osdkit::mock {

// The simulated hardware, and the backend that drives it.
struct Hardware {
  // The model and the bus. DeviceOptions::video replaces the model's video.
  sim::BoardOptions board = {};
  // Makes the backend, to give it a product's own options or footprint. Null
  // makes the chip's own with default options.
  std::function<std::shared_ptr<OsdDevice>(sim::Board&)> make_backend = {};
};

// A real backend on its chip's model. A datasheet rule that is broken at the
// chip's pins fails the test when the device is destroyed.
class SimulatedOsdDevice : public TestDevice {
 public:
  // A chip by name, such as "at7456e". Throws std::invalid_argument for an
  // unknown one.
  explicit SimulatedOsdDevice(std::string_view chip,
                              const DeviceOptions& options = {},
                              const Hardware& hardware = {});

  // The model, the bus and the clock, with their finer faults and counters.
  sim::Board& board();
};

// What stands behind a SimulatedOsdDevice. Throws as its constructor does.
std::unique_ptr<Rig> MakeSimulatedRig(std::string_view chip,
                                      const Hardware& hardware = {});

}  // namespace osdkit::mock
