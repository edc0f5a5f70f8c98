#include "max7456_settings.h"

#include <algorithm>
#include <array>

#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {
namespace {

// The register tables of the datasheet. Codes past a table's end mean nothing.
template <typename T, std::size_t kSize>
T Pick(const std::array<T, kSize>& table, int code) {
  return table[std::min<std::size_t>(code, kSize - 1)];
}
constexpr int kGreyStep = 7;
constexpr int kBlackStep = 10;
constexpr std::array kWhiteLevels = {120, 100, 90, 80};
constexpr std::array kRiseTimes = {20, 30, 35, 60, 80, 110};
constexpr std::array kSwitchingTimes = {30, 35, 50, 75, 100, 120};
constexpr std::array kBlinkTimesOn = {1, 1, 1, 3};
constexpr std::array kBlinkTimesOff = {1, 2, 3, 1};
constexpr std::array kBlinkRates = {BlinkRate::kFast, BlinkRate::kMedium,
                                    BlinkRate::kSlow};

// Every driver sets VM0, so what a device lacks of it is no loss worth telling.
bool CarryOverVm0(Vm0 vm0, OsdDevice& osd) {
  const StandardChoice standard =
      vm0.Has(vm0::kPal) ? StandardChoice::kPal : StandardChoice::kNtsc;
  osd.Configure({.video_standard = standard}).IgnoreError();
  const SyncSource fixed = vm0.Has(vm0::kInternalSync)
                               ? SyncSource::kInternal
                               : SyncSource::kVideoInput;
  osd.Configure(
         {.sync_source = vm0.Has(vm0::kFixedSync) ? fixed : SyncSource::kAuto})
      .IgnoreError();
  osd.Configure({.video_output = !vm0.Has(vm0::kDisableVideoBuffer)})
      .IgnoreError();
  return osd.Configure({.visible = vm0.Has(vm0::kEnable)}).ok();
}

bool CarryOverVm1(Vm1 vm1, OsdDevice& osd) {
  const int time = vm1::kBlinkTime.Get(vm1);
  const int duty = vm1::kBlinkDuty.Get(vm1);
  const int fields = 2 * (time + 1);
  const BlinkTiming timing = {fields * Pick(kBlinkTimesOn, duty),
                              fields * Pick(kBlinkTimesOff, duty)};
  const bool blinks =
      osd.Configure({.blink_timing = timing}).ok() ||
      osd.Configure({.blink_rate = Pick(kBlinkRates, time)}).ok();
  // A device without it shows no grey at all, which counts where grey is used.
  const Percent level = {kGreyStep * vm1::kBackgroundBrightness.Get(vm1)};
  osd.Configure({.grey_level = level}).IgnoreError();
  // Leaves alone a background of the board's that a MAX7456 does not have.
  const bool grey = vm1.Has(vm1::kBackgroundMode);
  if (!grey && osd.settings().background != Background::kGrey) return blinks;
  const Background background = grey ? Background::kGrey : Background::kNone;
  return osd.Configure({.background = background}).ok() && blinks;
}

bool CarryOverOffset(Hos hos, Vos vos, OsdDevice& osd) {
  const Offset offset = {.right = hos.bits - hos::kDefault.bits,
                         .down = vos.bits - vos::kDefault.bits};
  return osd.Configure({.offset = offset}).ok();
}

bool CarryOverOsdm(Osdm osdm, OsdDevice& osd) {
  const Nanos rise(Pick(kRiseTimes, osdm::kRiseAndFallTime.Get(osdm)));
  const Nanos switching(
      Pick(kSwitchingTimes, osdm::kMuxSwitchingTime.Get(osdm)));
  return osd.Configure({.pixel_edge_time = rise, .insertion_time = switching})
      .ok();
}

bool CarryOverRow(int row, Rb rb, OsdDevice& osd) {
  const RowLevels levels = {
      .black = {kBlackStep * rb::kBlackLevel.Get(rb)},
      .white = {Pick(kWhiteLevels, rb::kWhiteLevel.Get(rb))}};
  RowBrightness* const rows = osd.row_brightness();
  return rows != nullptr && rows->Set(row, levels).ok();
}

}  // namespace

bool CarryOverRegister(const Max7456Emulation& chip, int address,
                       OsdDevice& osd) {
  if (const int row = address - Rb::kAddress; row >= 0) {
    return CarryOverRow(row, chip.Get<Rb>(row), osd);
  }
  switch (address) {
    case Vm0::kAddress:
      return CarryOverVm0(chip.Get<Vm0>(), osd);
    case Vm1::kAddress:
      return CarryOverVm1(chip.Get<Vm1>(), osd);
    case Hos::kAddress:
    case Vos::kAddress:
      return CarryOverOffset(chip.Get<Hos>(), chip.Get<Vos>(), osd);
    case Osdm::kAddress:
      return CarryOverOsdm(chip.Get<Osdm>(), osd);
    default:
      return true;
  }
}

}  // namespace osdkit::internal
