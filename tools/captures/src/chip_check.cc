#include "osdkit/captures/chip_check.h"

#include <utility>

#include "chip_pins.h"

namespace osdkit::captures {
namespace {

// The capture as it is.
class DirectCheck final : public ChipCheck {
 public:
  explicit DirectCheck(ChipPins pins) : pins_(std::move(pins)) {}

  void Select(Time time) override { pins_.Select(time); }
  void Byte(Time start, Time end, std::uint8_t mosi) override {
    pins_.Transfer(mosi, start, end);
  }
  void Deselect(Time time) override { pins_.Deselect(time); }

  absl::StatusOr<CheckResult> Finish() override { return pins_.Finish(); }
  void TurnDisplayOn() override { pins_.TurnDisplayOn(); }
  const sim::ChipModel& chip() const override { return pins_.chip(); }

 private:
  ChipPins pins_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<ChipCheck>> ChipCheck::Make(
    std::unique_ptr<sim::ChipModel> chip, const CheckOptions& options) {
  if (options.shim && chip->name() == "ms6469") {
    return MakeVirtualCheck(std::move(chip), options);
  }
  ChipPins pins(std::move(chip), options.trace);
  if (options.shim) return MakeShimCheck(std::move(pins), options);
  return std::make_unique<DirectCheck>(std::move(pins));
}

}  // namespace osdkit::captures
