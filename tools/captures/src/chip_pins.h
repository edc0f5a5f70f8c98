#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>

#include "osdkit/captures/chip_check.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/text_files.h"

namespace osdkit::captures {

// A model's SPI pins, and the trace of what reaches them.
class ChipPins {
 public:
  // `trace` may be null.
  ChipPins(std::unique_ptr<sim::ChipModel> chip, std::ostream* trace);

  void Select(Time time) { chip_->Select(time); }
  std::uint8_t Transfer(std::uint8_t mosi, Time start, Time end);
  void Deselect(Time time);

  // As ChipCheck's functions of these names.
  CheckResult Finish();
  void TurnDisplayOn();
  const sim::ChipModel& chip() const { return *chip_; }

 private:
  void Trace(std::uint8_t mosi, std::uint8_t miso, Time start, Time length);

  std::unique_ptr<sim::ChipModel> chip_;
  std::optional<sim::TraceWriter> trace_;
  bool line_is_open_ = false;
  Hertz traced_clock_ = {};
  Time traced_byte_time_ = {};
  Time traced_until_ = {};
};

// What `chip` has to say so far.
CheckResult ResultOf(const sim::ChipModel& chip);

// The routes from a capture to a chip, other than the direct one.
std::unique_ptr<ChipCheck> MakeShimCheck(ChipPins pins,
                                         const CheckOptions& options);
absl::StatusOr<std::unique_ptr<ChipCheck>> MakeVirtualCheck(
    std::unique_ptr<sim::ChipModel> ms6469, const CheckOptions& options);

}  // namespace osdkit::captures
