#include "shim_rig.h"

#include <chrono>

#include "absl/strings/str_format.h"

namespace osdkit::compat_test {
namespace {

using std::chrono::microseconds;

constexpr sim::Time kByteTime(800);
constexpr sim::Time kSelectCost(200);

ShimRig& Rig(void* context) { return *static_cast<ShimRig*>(context); }

sim::Start StartOf(const RigOptions& options) {
  return (options.shim_options & OSDKIT_SHIM_CHIP_IS_IDLE) != 0
             ? sim::Start::kIdle
             : sim::Start::kPowerOn;
}

}  // namespace

ShimRig::ShimRig(const RigOptions& options)
    : options_(options),
      board_(options.chip, {.model = {.start = StartOf(options)}}) {
  osdkit_shim_port port = {.context = this};
  port.select = [](void* rig, bool low) { Rig(rig).DriveSelect(low); };
  port.transfer = [](void* rig, std::uint8_t byte) {
    return Rig(rig).Transfer(byte);
  };
  port.delay_us = [](void* rig, std::uint16_t us) {
    absl::StrAppendFormat(&Rig(rig).wire_, "+%d ", us);
    Rig(rig).Wait(microseconds(us));
  };
  if (options.clock_step_us != 0) {
    port.now_us = [](void* rig) {
      const RigOptions& clock = Rig(rig).options_;
      const auto us =
          static_cast<std::uint32_t>(Rig(rig).now() / microseconds(1));
      return clock.clock_start_us + us - us % clock.clock_step_us;
    };
  }
  osdkit_shim_init(&shim_, &port, options.shim_chip,
                   static_cast<std::uint8_t>(options.shim_options));
}

Bytes ShimRig::Exchange(const Bytes& mosi) {
  // Each byte is replaced by its answer.
  Bytes bytes = mosi;
  std::uint8_t* next = bytes.data();
  const std::uint8_t* const end = next + bytes.size();
  switch (options_.route) {
    case Route::kNoShim:
      SendPiece(next, end);
      break;
    case Route::kBytes:
      osdkit_shim_select(&shim_);
      for (std::uint8_t& byte : bytes)
        byte = osdkit_shim_transfer(&shim_, byte);
      osdkit_shim_deselect(&shim_);
      break;
    case Route::kBuffers:
      while (next != end) {
        std::uint8_t* const cut = osdkit_shim_begin_buffer(&shim_, next, end);
        SendPiece(next, cut);
        osdkit_shim_end_buffer(&shim_, cut[-1]);
        next = cut;
      }
      break;
  }
  return bytes;
}

void ShimRig::SendPiece(std::uint8_t* next, const std::uint8_t* end) {
  DriveSelect(true);
  for (; next != end; ++next) *next = Transfer(*next);
  DriveSelect(false);
}

void ShimRig::DriveSelect(bool selected) {
  if (selected) return chip().Select(now() + kSelectCost);
  wire_ += "/ ";
  chip().Deselect(now());
}

std::uint8_t ShimRig::Transfer(std::uint8_t byte) {
  absl::StrAppendFormat(&wire_, "%02X ", byte);
  const std::uint8_t miso = chip().Transfer(byte, now(), now() + kByteTime);
  return options_.has_miso ? miso : UINT8_MAX;
}

}  // namespace osdkit::compat_test
