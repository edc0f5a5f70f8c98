#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>

#include "osdkit/captures/chip_check.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/text_files.h"

namespace osdkit::captures {

// The least time for which chip select is high.
inline constexpr Time kSelectGap(200);

// The bits that say "busy" in the answer to a 7456's read `address`: none, but
// for STAT and DMM.
std::uint8_t BusyBitsOf(std::uint8_t address);

// A model's SPI pins, and the trace of what reaches them.
class ChipPins {
 public:
  // `trace` may be null.
  ChipPins(std::unique_ptr<sim::ChipModel> chip, std::ostream* trace);

  void Select(Time time) { chip_->Select(time); }
  std::uint8_t Transfer(std::uint8_t mosi, Time start, Time end);
  void Deselect(Time time);

  // As ChipCheck's functions of these names.
  void Finish();
  void TurnDisplayOn();
  sim::ChipModel& chip() { return *chip_; }

 private:
  void Trace(std::uint8_t mosi, std::uint8_t miso, Time start, Time length);

  std::unique_ptr<sim::ChipModel> chip_;
  std::optional<sim::TraceWriter> trace_;
  bool line_is_open_ = false;
  std::uint8_t last_mosi_ = 0;
  Hertz traced_clock_ = {};
  Time traced_byte_time_ = {};
  Time traced_until_ = {};
};

// A route that ends at the pins of the host's own chip.
class PinsCheck : public ChipCheck {
 public:
  explicit PinsCheck(ChipPins pins) : pins_(std::move(pins)) {}

  void TurnDisplayOn() override { pins_.TurnDisplayOn(); }
  sim::ChipModel& chip() final { return pins_.chip(); }

 protected:
  absl::Status OnFinish(CheckResult& /*result*/) override {
    pins_.Finish();
    return absl::OkStatus();
  }

  ChipPins& pins() { return pins_; }
  std::uint8_t Clock(std::uint8_t mosi, Time length) {
    const Time start = now();
    AdvanceTo(start + length);
    return pins_.Transfer(mosi, start, now());
  }

 private:
  ChipPins pins_;
};

// The routes to a chip, other than the direct one.
std::unique_ptr<ChipCheck> MakeShimCheck(ChipPins pins,
                                         const CheckOptions& options);
absl::StatusOr<std::unique_ptr<ChipCheck>> MakeVirtualCheck(
    std::unique_ptr<sim::ChipModel> ms6469, const CheckOptions& options);

}  // namespace osdkit::captures
