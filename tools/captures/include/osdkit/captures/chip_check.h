#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"
#include "osdkit/captures/evidence.h"
#include "osdkit/captures/font_finding_max7456.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/virtual_max7456.h"

namespace osdkit::captures {

struct CheckOptions {
  // Passes the traffic through the shim or, to an MS6469, through the virtual
  // MAX7456.
  bool shim = false;
  bool mask_at7456e_bits = false;
  bool auto_black_level = false;
  OldBoard old_board = {};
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

// Recorded reads that found the model busy, and were taken for polling loops.
struct PollLoops {
  std::int64_t reads = 0;
  Time waited = {};
};

struct CheckResult {
  std::string chip = {};
  std::int64_t selects = 0;
  std::int64_t bytes = 0;
  std::vector<sim::Finding> findings = {};
  std::optional<WireFault> fault = {};
  // By how many the selects that look like the other family's protocol
  // outnumber those that look like this chip's.
  std::int64_t foreign_selects = 0;
  Proof proof = Proof::kNone;
  PollLoops polls = {};
  std::optional<ShimTotals> shim = {};
  std::optional<VirtualMax7456Losses> losses = {};
  Reading reading = Reading::kSure;
};

// One chip's model, as a host's SPI port sees it. Each call acts at now(), and
// moves that on by the time that it takes, the shim's waits included.
class ChipCheck {
 public:
  static absl::StatusOr<std::unique_ptr<ChipCheck>> Make(
      std::unique_ptr<sim::ChipModel> chip, const CheckOptions& options);

  virtual ~ChipCheck() = default;

  Time now() const { return now_; }
  void AdvanceTo(Time time) { now_ = std::max(now_, time); }

  void Select();
  // Returns MISO.
  std::uint8_t Transfer(std::uint8_t mosi, Time length);
  virtual void Deselect() = 0;
  // The host's port is set wrongly for the select that is open.
  void NoteGarbling(Garbling kind);

  // Call it once, after the traffic. Lets the chip finish what it was doing.
  absl::StatusOr<CheckResult> Finish();

  // After Finish(): turns the display on, so that a picture shows what a driver
  // left in memory. It is not traced. Does nothing to a host's own MS6469,
  // whose display command also holds settings that cannot be read back.
  virtual void TurnDisplayOn() = 0;

  virtual sim::ChipModel& chip() = 0;
  const Evidence& evidence() const { return evidence_; }

 protected:
  virtual void OnSelect() = 0;
  virtual std::uint8_t OnTransfer(std::uint8_t mosi, Time length) = 0;
  // Adds what only this route to the chip knows.
  virtual absl::Status OnFinish(CheckResult& result) = 0;

 private:
  Time now_ = {};
  CheckResult result_;
  Evidence evidence_;
  Time first_select_ = {};
  std::int64_t last_garbled_select_ = 0;
};

}  // namespace osdkit::captures
