// A capture through the shim, with a clock, whose waits delay all later bytes.

#include <chrono>
#include <utility>

#include "chip_pins.h"
#include "osdkit_shim.h"

namespace osdkit::captures {
namespace {

using std::chrono::microseconds;

// On either side of a select of the shim's own.
constexpr Time kSelectGap(200);

osdkit_shim_chip ShimChipOf(std::string_view chip) {
  if (chip == "at7456e") return OSDKIT_SHIM_AT7456E;
  return chip == "dp7456" ? OSDKIT_SHIM_DP7456 : OSDKIT_SHIM_ANY_CHIP;
}

class ShimCheck final : public ChipCheck {
 public:
  ShimCheck(ChipPins pins, const CheckOptions& options)
      : pins_(std::move(pins)) {
    std::uint8_t flags = OSDKIT_SHIM_CHIP_IS_IDLE;
    if (options.mask_at7456e_bits) flags |= OSDKIT_SHIM_MASK_AT7456E_BITS;
    if (options.auto_black_level) flags |= OSDKIT_SHIM_AUTO_BLACK_LEVEL;
    const osdkit_shim_port port = {.select = DriveSelect,
                                   .transfer = Transfer,
                                   .delay_us = Delay,
                                   .now_us = Now,
                                   .context = this};
    osdkit_shim_init(&shim_, &port, ShimChipOf(chip().name()), flags);
  }

  void Select(Time time) override {
    Begin(time);
    osdkit_shim_select(&shim_);
    End(time);
  }

  void Byte(Time start, Time end, std::uint8_t mosi) override {
    Begin(start);
    byte_time_ = end - start;
    osdkit_shim_transfer(&shim_, mosi);
    End(end);
  }

  void Deselect(Time time) override {
    Begin(time);
    in_deselect_ = true;
    osdkit_shim_deselect(&shim_);
    in_deselect_ = false;
    if (now_ > time + lag_) now_ += kSelectGap;
    End(time);
  }

  absl::StatusOr<CheckResult> Finish() override {
    CheckResult result = pins_.Finish();
    result.shim = totals_;
    return result;
  }

  void TurnDisplayOn() override { pins_.TurnDisplayOn(); }
  const sim::ChipModel& chip() const override { return pins_.chip(); }

 private:
  static ShimCheck& Self(void* context) {
    return *static_cast<ShimCheck*>(context);
  }

  static void DriveSelect(void* context, bool selected) {
    ShimCheck& self = Self(context);
    if (!selected) return self.pins_.Deselect(self.now_);
    if (self.in_deselect_) self.now_ += kSelectGap;
    self.pins_.Select(self.now_);
  }

  static std::uint8_t Transfer(void* context, std::uint8_t byte) {
    ShimCheck& self = Self(context);
    const Time start = std::exchange(self.now_, self.now_ + self.byte_time_);
    return self.pins_.Transfer(byte, start, self.now_);
  }

  static void Delay(void* context, std::uint16_t us) {
    Self(context).now_ += microseconds(us);
  }

  static std::uint32_t Now(void* context) {
    return static_cast<std::uint32_t>(Self(context).now_ / microseconds(1));
  }

  // Around each event of the capture, with its own times.
  void Begin(Time start) { now_ = start + lag_; }
  void End(Time end) {
    lag_ = now_ - end;
    const osdkit_shim_counters counters = std::exchange(shim_.counters, {});
    totals_.waits += counters.waits;
    totals_.waited += microseconds(counters.waited_us);
    totals_.masked_bytes += counters.masked_bytes;
    totals_.black_level_writes += counters.black_level_writes;
  }

  ChipPins pins_;
  osdkit_shim shim_ = {};
  ShimTotals totals_;
  Time now_ = {};
  Time lag_ = {};
  Time byte_time_ = {};
  bool in_deselect_ = false;
};

}  // namespace

std::unique_ptr<ChipCheck> MakeShimCheck(ChipPins pins,
                                         const CheckOptions& options) {
  return std::make_unique<ShimCheck>(std::move(pins), options);
}

}  // namespace osdkit::captures
