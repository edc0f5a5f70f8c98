// The application under test: a drone's head-up display.

#pragma once

#include <chrono>
#include <string_view>

#include "osdkit/device.h"

namespace drone {

struct Telemetry {
  int altitude_m = 0;
  int speed_kmh = 0;
  int battery_decivolts = 168;
  int satellites = 0;
  std::chrono::seconds flight_time = {};
  std::string_view mode = "ACRO";
};

// Every element hangs on an anchor, so this fits any chip and video standard.
void DrawHud(osdkit::OsdDevice& osd, const Telemetry& now);

// The summary after landing. It was laid out by column on a 7456, and is too
// wide for an MS6469: see the tests.
void DrawSummary(osdkit::OsdDevice& osd, const Telemetry& best);

// Draws and sends a frame at a time, and copes with what goes wrong.
class Hud {
 public:
  explicit Hud(osdkit::OsdDevice& osd) : osd_(osd) {}

  void Update(const Telemetry& now);

  // Several frames in a row failed, so the pilot should be told by other means.
  bool overlay_lost() const { return failed_frames_ >= kFailuresTolerated; }

 private:
  static constexpr int kFailuresTolerated = 3;

  osdkit::OsdDevice& osd_;
  int failed_frames_ = 0;
};

}  // namespace drone
