#pragma once

#include <memory>
#include <string_view>

#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/sim/sim_clock.h"
#include "osdkit/sim/sim_pins.h"

namespace osdkit::sim {

// How a Board is built.
struct BoardOptions {
  ModelOptions model = {};
  BusOptions bus = {};
  // The clock's first reading.
  Instant clock_start = {};
};

// A chip model with its own clock, bus and pins: all that a backend needs.
//
//   sim::Board board("at7456e");
//   At7456e osd(board.bus(), board.clock());
class Board {
 public:
  // Throws std::invalid_argument where MakeModel() fails.
  explicit Board(std::string_view chip, const BoardOptions& options = {});
  // Around a model that is already made, and not null.
  explicit Board(std::unique_ptr<ChipModel> chip, const BusOptions& bus = {},
                 Instant clock_start = {});

  // The parts, which the board owns.
  ChipModel& chip() { return *chip_; }
  const ChipModel& chip() const { return *chip_; }
  SimClock& clock() { return clock_; }
  SimBus& bus() { return bus_; }
  SimResetPin& reset_pin() { return reset_pin_; }
  SimVsyncPin& vsync_pin() { return vsync_pin_; }

 private:
  std::unique_ptr<ChipModel> chip_;
  SimClock clock_;
  SimBus bus_;
  SimResetPin reset_pin_;
  SimVsyncPin vsync_pin_;
};

}  // namespace osdkit::sim
