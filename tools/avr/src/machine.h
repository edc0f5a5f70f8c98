#pragma once

#include <chrono>

#include "absl/status/statusor.h"
#include "osdkit/avr/board.h"
#include "osdkit/avr/firmware.h"
#include "osdkit/captures/chip_check.h"
#include "serial_peer.h"
#include "verdict.h"

namespace osdkit::avr {

// Its times count from the CPU's first instruction.
struct Trial {
  Firmware firmware = {};
  Board board = {};
  std::chrono::nanoseconds length = std::chrono::seconds(10);
  SerialPlan serial = {};
};

// Powers the board up with `chip` on it. InvalidArgument for an image that
// turns out to be no firmware.
absl::StatusOr<cli::RunEnd> Run(const Trial& trial, captures::ChipCheck& chip);

}  // namespace osdkit::avr
