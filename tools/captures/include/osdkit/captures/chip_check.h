#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/virtual_max7456.h"

namespace osdkit::captures {

struct CheckOptions {
  // Passes the capture through the shim or, to an MS6469, through the virtual
  // MAX7456.
  bool shim = false;
  bool mask_at7456e_bits = false;
  bool auto_black_level = false;
  VirtualMax7456Options virtual_max7456 = {};
  // Between the virtual MAX7456 and the MS6469.
  BusProfile bus = sim::kMcuBus;
  // Gets what reaches the chip, as a .trace. Must outlive the check.
  std::ostream* trace = nullptr;
};

// The shim's counters, without their wrap.
struct ShimTotals {
  std::int64_t waits = 0;
  Time waited = {};
  std::int64_t masked_bytes = 0;
  std::int64_t black_level_writes = 0;
};

struct CheckResult {
  std::string chip = {};
  std::vector<sim::Finding> findings = {};
  bool has_errors = false;
  std::optional<ShimTotals> shim = {};
  std::optional<VirtualMax7456Losses> losses = {};
};

// Replays a capture on one chip's model.
class ChipCheck : public SpiListener {
 public:
  // `chip` should be one that starts idle.
  static absl::StatusOr<std::unique_ptr<ChipCheck>> Make(
      std::unique_ptr<sim::ChipModel> chip, const CheckOptions& options);

  virtual ~ChipCheck() = default;

  // Call it once, after the capture. Lets the chip finish what it was doing.
  virtual absl::StatusOr<CheckResult> Finish() = 0;

  // After Finish(): turns the display on, so that a picture shows what a driver
  // left in memory. It is not traced. Does nothing to a capture's own MS6469,
  // whose display command also holds settings that cannot be read back.
  virtual void TurnDisplayOn() = 0;

  virtual const sim::ChipModel& chip() const = 0;
};

}  // namespace osdkit::captures
