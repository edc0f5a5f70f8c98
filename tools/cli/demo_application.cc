// An application that names no chip. Anchors fit it to each grid, and widgets
// use the best that the chip and its font have.

#include "demo_application.h"

#include <cmath>

#include "osdkit/text.h"
#include "osdkit/widgets.h"

namespace osdkit::cli {
namespace {

struct Telemetry {
  std::chrono::seconds flight_time;
  Degrees pitch;
  Degrees roll;
  Degrees heading;
  int speed_kmh;
  int altitude_m;
  int battery_dv;
  Percent battery;
  Percent signal;
  int satellites;
  Degrees home_bearing;
  int home_m;
};

// It weaves from side to side, and turns as it banks.
Telemetry Fly(std::chrono::milliseconds time) {
  constexpr double kQuarterTurn = 1.57;
  // Once in five seconds, so that a recording loops smoothly.
  constexpr double kWeave = 4 * kQuarterTurn / 5;
  const double seconds = std::chrono::duration<double>(time).count();
  const auto wave = [seconds](int middle, int swing, double pace,
                              double phase) {
    return middle + static_cast<int>(
                        std::lround(swing * std::sin(seconds * pace + phase)));
  };
  return {.flight_time = std::chrono::floor<std::chrono::seconds>(
              std::chrono::seconds(456) + time),
          .pitch = {wave(0, 6, kWeave, 2.4)},
          .roll = {wave(0, 20, kWeave, 0.8)},
          .heading = {wave(275, 40, kWeave, 0.8 - kQuarterTurn)},
          .speed_kmh = wave(62, 6, kWeave, 5.0),
          .altitude_m = wave(120, 5, kWeave, 2.4 - kQuarterTurn),
          .battery_dv = wave(143, 1, kWeave, 0),
          .battery = {wave(30, 4, 0.3, 2.0)},
          .signal = {wave(70, 18, kWeave, 1.0)},
          .satellites = 14,
          .home_bearing = {wave(230, 20, 0.05, 0)},
          .home_m = wave(700, 290, 0.05, 2.6)};
}

void DrawHeader(OsdDevice& osd, const Telemetry& now) {
  osd.Print(kTopLeft, " Cruise ", {.grey_background = true});
  osd.Print(kTopRight, Text(SymbolText(osd, Symbol::kClock), " ",
                            MinutesSeconds{now.flight_time}));

  osd.Print(kTopLeft.Down(1), "Speed");
  DrawHeading(osd, kTopCenter.Down(1), now.heading);
  osd.Print(kTopRight.Down(1), "Alt m");
  DrawLarge(osd, kTopLeft.Down(2), Text(now.speed_kmh));
  DrawLarge(osd, kTopCenter.Down(2),
            Text(Number{now.heading.value, {.width = 3, .zero_pad = true}}));
  DrawLarge(osd, kTopRight.Down(2), Text(now.altitude_m));
}

void DrawMiddle(OsdDevice& osd, const Telemetry& now) {
  const Grid grid = osd.grid();
  DrawHorizon(osd, kCenter,
              {.pitch = now.pitch,
               .roll = now.roll,
               .rows = grid.rows < 16 ? 5 : 7,
               .cols = grid.cols < 30 ? 11 : 15});
  DrawSymbol(osd, kMiddleLeft, Symbol::kSatellite);
  osd.Print(kMiddleLeft.Down(1), Text(now.satellites));
  DrawSignal(osd, kMiddleRight, now.signal);
}

void DrawFooter(OsdDevice& osd, const Telemetry& now) {
  osd.Print(kBottomCenter.Up(2),
            Text(SymbolText(osd, Symbol::kWarning), " LAND SOON"),
            {.blink = true});
  DrawBattery(osd, kBottomCenter.Up(1), now.battery);
  DrawBar(osd, kBottomCenter, {.value = now.battery.value, .width = 7});
  DrawSymbol(osd, kBottomRight.Up(1).Left(4), Symbol::kHome);
  DrawHeading(osd, kBottomRight.Up(1), now.home_bearing);
  osd.Print(kBottomRight, Text(now.home_m, " m"));
  DrawLarge(osd, kBottomLeft, Text(Fixed{now.battery_dv, 1}, "V"));
}

}  // namespace

void DrawDemo(OsdDevice& osd, std::chrono::milliseconds time) {
  const Telemetry now = Fly(time);
  osd.Clear();
  DrawHeader(osd, now);
  DrawMiddle(osd, now);
  DrawFooter(osd, now);
}

}  // namespace osdkit::cli
