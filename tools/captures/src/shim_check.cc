// Traffic through the shim, with a clock.

#include <chrono>
#include <utility>

#include "chip_pins.h"
#include "osdkit/captures/shim_setup.h"

namespace osdkit::captures {
namespace {

using std::chrono::microseconds;

class ShimCheck final : public PinsCheck {
 public:
  ShimCheck(ChipPins pins, const CheckOptions& options)
      : PinsCheck(std::move(pins)) {
    const osdkit_shim_port port = {.select = DriveSelect,
                                   .transfer = ClockByte,
                                   .delay_us = Delay,
                                   .now_us = Now,
                                   .context = this};
    osdkit_shim_init(&shim_, &port, ShimChipOf(chip().name()),
                     ShimFlagsOf(options) | OSDKIT_SHIM_CHIP_IS_IDLE);
  }

  void Deselect() override {
    const Time start = now();
    in_deselect_ = true;
    osdkit_shim_deselect(&shim_);
    in_deselect_ = false;
    if (now() > start) Wait(kSelectGap);
    TakeCounters();
  }

 private:
  void OnSelect() override {
    osdkit_shim_select(&shim_);
    TakeCounters();
  }

  std::uint8_t OnTransfer(std::uint8_t mosi, Time length) override {
    byte_time_ = length;
    const std::uint8_t miso = osdkit_shim_transfer(&shim_, mosi);
    TakeCounters();
    return miso;
  }

  absl::Status OnFinish(CheckResult& result) override {
    result.shim = totals_;
    return PinsCheck::OnFinish(result);
  }

  static ShimCheck& Self(void* context) {
    return *static_cast<ShimCheck*>(context);
  }

  static void DriveSelect(void* context, bool selected) {
    ShimCheck& self = Self(context);
    if (!selected) return self.pins().Deselect(self.now());
    if (self.in_deselect_) self.Wait(kSelectGap);
    self.pins().Select(self.now());
  }

  static std::uint8_t ClockByte(void* context, std::uint8_t byte) {
    return Self(context).Clock(byte, Self(context).byte_time_);
  }

  static void Delay(void* context, std::uint16_t us) {
    Self(context).Wait(microseconds(us));
  }

  static std::uint32_t Now(void* context) {
    return static_cast<std::uint32_t>(Self(context).now() / microseconds(1));
  }

  void Wait(Time length) { AdvanceTo(now() + length); }

  void TakeCounters() {
    const osdkit_shim_counters counters = std::exchange(shim_.counters, {});
    totals_.waits += counters.waits;
    totals_.waited += microseconds(counters.waited_us);
    totals_.masked_bytes += counters.masked_bytes;
    totals_.black_level_writes += counters.black_level_writes;
  }

  osdkit_shim shim_ = {};
  ShimTotals totals_;
  Time byte_time_ = {};
  bool in_deselect_ = false;
};

}  // namespace

std::unique_ptr<ChipCheck> MakeShimCheck(ChipPins pins,
                                         const CheckOptions& options) {
  return std::make_unique<ShimCheck>(std::move(pins), options);
}

}  // namespace osdkit::captures
