#include "max7456_settings.h"

#include "osdkit/internal/register_values7456.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {
namespace {

// Every driver sets VM0, so what a device lacks of it is no loss worth telling.
bool CarryOverVm0(Vm0 vm0, OsdDevice& osd) {
  const StandardChoice standard =
      vm0.Has(vm0::kPal) ? StandardChoice::kPal : StandardChoice::kNtsc;
  osd.Configure({.video_standard = standard}).IgnoreError();
  // VM0[7] means nothing on a MAX7456.
  osd.Configure({.sync_source = SyncSourceOf(vm0.With(vm0::kSyncInPin, false))})
      .IgnoreError();
  osd.Configure({.video_output = !vm0.Has(vm0::kDisableVideoBuffer)})
      .IgnoreError();
  return osd.Configure({.visible = vm0.Has(vm0::kEnable)}).ok();
}

bool CarryOverVm1(Vm1 vm1, OsdDevice& osd) {
  const BlinkTiming timing = BlinkTimingOf(vm1);
  const bool blinks = osd.Configure({.blink_timing = timing}).ok() ||
                      osd.Configure({.blink_rate = BlinkRateOf(timing)}).ok();
  // A device without it shows no grey at all, which counts where grey is used.
  osd.Configure({.grey_level = GreyLevelOf(vm1)}).IgnoreError();
  // Leaves alone a background of the board's that a MAX7456 does not have.
  const bool grey = vm1.Has(vm1::kBackgroundMode);
  if (!grey && osd.settings().background != Background::kGrey) return blinks;
  const Background background = grey ? Background::kGrey : Background::kNone;
  return osd.Configure({.background = background}).ok() && blinks;
}

bool CarryOverOsdm(Osdm osdm, OsdDevice& osd) {
  return osd
      .Configure({.pixel_edge_time = PixelEdgeTimeOf(osdm),
                  .insertion_time = InsertionTimeOf(osdm)})
      .ok();
}

bool CarryOverRow(int row, Rb rb, OsdDevice& osd) {
  RowBrightness* const rows = osd.row_brightness();
  return rows != nullptr && rows->Set(row, LevelsOf(rb)).ok();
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
      return osd
          .Configure({.offset = OffsetOf(chip.Get<Hos>(), chip.Get<Vos>())})
          .ok();
    case Osdm::kAddress:
      return CarryOverOsdm(chip.Get<Osdm>(), osd);
    default:
      return true;
  }
}

}  // namespace osdkit::internal
