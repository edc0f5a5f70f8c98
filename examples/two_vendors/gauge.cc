// The application. It names no chip, and links only osdkit::core.

#include "gauge.h"

#include "osdkit/device.h"
#include "osdkit/layout.h"
#include "osdkit/status.h"
#include "osdkit/text.h"

namespace two_vendors {
namespace {

constexpr int kLowBatteryPercent = 15;

}  // namespace

osdkit::Status ShowGauge(osdkit::OsdDevice& osd, const Reading& reading) {
  osd.Clear();
  osd.Print(osdkit::kTopLeft,
            osdkit::Text("Cable ", osdkit::Fixed{reading.cable_cm, 2}, "m"));
  osd.Print(osdkit::kTopRight, osdkit::Text("Batt ", reading.battery_percent));
  if (reading.battery_percent < kLowBatteryPercent) {
    // A chip that cannot invert still blinks.
    osd.Print(osdkit::kBottomCenter, "Recharge",
              {.blink = true, .invert = true});
  }
  return osd.Flush();
}

}  // namespace two_vendors
