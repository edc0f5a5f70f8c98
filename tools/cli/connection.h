#pragma once

#include <memory>
#include <ostream>
#include <string_view>

#include "absl/status/statusor.h"
#include "arguments.h"
#include "charset_choice.h"
#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/pins.h"
#include "osdkit/sim/board.h"

namespace osdkit::cli {

// The wires to a chip, real or simulated.
class Connection {
 public:
  virtual ~Connection() = default;

  virtual Bus& bus() = 0;
  virtual Clock& clock() = 0;
  // Null where there is none.
  virtual OutputPin* reset_pin() { return nullptr; }
  virtual VsyncPin* vsync_pin() { return nullptr; }
  virtual sim::Board* board() { return nullptr; }

  // Writes a marker line into the trace, if there is one.
  virtual void Mark(std::string_view marker) = 0;
};

struct ModelStart {
  // Without --sim-font, a 7456 model's font is in this order, or the factory's.
  CharsetChoice charset = {};
  sim::Video video = sim::Video::kPal;
};

// In both, `trace` is null, or outlives the result.
absl::StatusOr<std::unique_ptr<Connection>> ConnectToModel(
    const DeviceArgs& args, const Capabilities& chip, const ModelStart& start,
    std::ostream* trace);
absl::StatusOr<std::unique_ptr<Connection>> ConnectToSpidev(
    const DeviceArgs& args, std::ostream* trace);

}  // namespace osdkit::cli
