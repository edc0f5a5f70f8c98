#include "hud.h"

#include "osdkit/text.h"

namespace drone {
namespace {

using osdkit::Text;

constexpr int kLowBatteryDecivolts = 140;

}  // namespace

void DrawHud(osdkit::OsdDevice& osd, const Telemetry& now) {
  osd.Clear();
  osd.Print(osdkit::kTopLeft, Text("ALT ", now.altitude_m));
  osd.Print(osdkit::kTopCenter, now.mode);
  osd.Print(osdkit::kTopRight, Text("SAT ", now.satellites));
  osd.Print(osdkit::kMiddleLeft, Text(now.speed_kmh, "KMH"));
  osd.Print(osdkit::kCenter, "-<>-");
  osd.Print(osdkit::kBottomLeft,
            Text(osdkit::Fixed{now.battery_decivolts, 1}, "V"));
  osd.Print(osdkit::kBottomRight,
            Text(osdkit::MinutesSeconds{now.flight_time}));
  if (now.battery_decivolts < kLowBatteryDecivolts) {
    osd.Print(osdkit::kBottomCenter.Up(2), "LOW BATTERY", {.blink = true});
  }
}

void DrawSummary(osdkit::OsdDevice& osd, const Telemetry& best) {
  osd.Clear();
  osd.Print({2, 2}, "MAX ALTITUDE");
  osd.Print({2, 22}, Text(best.altitude_m, "M"));
  osd.Print({3, 2}, "MAX SPEED");
  osd.Print({3, 22}, Text(best.speed_kmh, "KMH"));
}

void Hud::Update(const Telemetry& now) {
  DrawHud(osd_, now);
  const osdkit::VideoInput* camera = osd_.video_input();
  if (camera != nullptr && !camera->status().input) {
    osd_.Print(osdkit::kCenter.Up(2), "NO CAMERA");
  }

  if (osd_.Flush().ok()) {
    failed_frames_ = 0;
  } else if (!overlay_lost()) {
    ++failed_frames_;
  }
}

}  // namespace drone
