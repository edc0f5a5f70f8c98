// An application that names no chip. Anchors fit it to each grid, lower case
// falls back to capitals, and attributes that a chip lacks are dropped.

#include "demo_application.h"

#include <cmath>
#include <string_view>

#include "osdkit/text.h"
#include "osdkit/widgets.h"

namespace osdkit::cli {
namespace {

struct Telemetry {
  std::chrono::seconds flight_time;
  int heading_degrees;
  int speed_kmh;
  int altitude_dm;
  int battery_dv;
  int battery_percent;
  int home_m;
};

Telemetry Fly(std::chrono::milliseconds time) {
  const double seconds = std::chrono::duration<double>(time).count();
  const auto wave = [seconds](int middle, int swing, double pace) {
    return middle + static_cast<int>(swing * std::sin(seconds * pace));
  };
  return {.flight_time = std::chrono::floor<std::chrono::seconds>(
              std::chrono::seconds(456) + time),
          .heading_degrees = (262 + static_cast<int>(seconds * 5)) % 360,
          .speed_kmh = wave(58, 14, 0.4),
          .altitude_dm = wave(1'180, 250, 0.2),
          .battery_dv = wave(142, 2, 0.9),
          .battery_percent = wave(30, 5, 0.1),
          .home_m = wave(840, 120, 0.05)};
}

void DrawCompass(OsdDevice& osd, int heading_degrees) {
  constexpr std::string_view kRose = "N.....E.....S.....W.....";
  constexpr int kMarks = kRose.size();
  constexpr int kReach = 7;
  const int middle = heading_degrees * kMarks / 360;
  Text tape;
  for (int mark = middle - kReach; mark <= middle + kReach; ++mark) {
    tape.Append(kRose[(mark + kMarks) % kMarks]);
  }
  osd.Print(kTopCenter.Down(1), tape);
  osd.Print(kTopCenter.Down(2),
            Text(Number{heading_degrees, {.width = 3, .zero_pad = true}}));
}

}  // namespace

void DrawDemo(OsdDevice& osd, std::chrono::milliseconds time) {
  const Telemetry now = Fly(time);
  osd.Clear();
  osd.Print(kTopLeft, " Cruise ", {.grey_background = true});
  osd.Print(kTopRight, Text(MinutesSeconds{now.flight_time}));
  DrawCompass(osd, now.heading_degrees);

  osd.Print(kMiddleLeft.Up(1), "Speed");
  osd.Print(kMiddleLeft, Text(now.speed_kmh));
  osd.Print(kCenter, "-- <> --");
  osd.Print(kMiddleRight.Up(1), "Alt");
  osd.Print(kMiddleRight, Text(Fixed{now.altitude_dm, 1}, "m"));

  osd.Print(kBottomCenter.Up(3), "LAND AT BASE", {.blink = true});
  osd.Print(kBottomLeft.Up(1), Text(Fixed{now.battery_dv, 1}, "V"));
  DrawBar(osd, kBottomLeft, {.value = now.battery_percent});
  osd.Print(kBottomRight.Up(1), "Base");
  osd.Print(kBottomRight, Text(now.home_m, "m"));
}

}  // namespace osdkit::cli
