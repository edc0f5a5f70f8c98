// With the fake: what the pilot sees.

#include "gtest/gtest.h"
#include "hud.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/matchers.h"

namespace drone {
namespace {

using osdkit::kBottomRight;
using osdkit::kTopLeft;
using osdkit::mock::FakeOsdDevice;
using osdkit::mock::LossKind;
using osdkit::mock::Lost;
using osdkit::mock::NothingLost;
using osdkit::mock::ShowsScreen;
using osdkit::mock::ShowsText;
using osdkit::mock::ShowsTextAt;
using testing::Not;

TEST(Hud, ShowsTheAltitude) {
  FakeOsdDevice osd("at7456e");
  Hud(osd).Update({.altitude_m = 12});
  EXPECT_THAT(osd, ShowsTextAt(kTopLeft, "ALT 12"));
}

TEST(Hud, WarnsOnlyWhileTheBatteryIsLow) {
  FakeOsdDevice osd("dp7456");
  Hud hud(osd);
  hud.Update({.battery_decivolts = 139});
  EXPECT_THAT(osd, ShowsText("LOW BATTERY", osdkit::Style{.blink = true}));
  hud.Update({.battery_decivolts = 140});
  EXPECT_THAT(osd, Not(ShowsText("LOW BATTERY")));
}

TEST(Hud, FillsTheSmallestScreen) {
  FakeOsdDevice osd("ms6469");
  Hud(osd).Update({.altitude_m = 120, .speed_kmh = 64, .satellites = 9});
  EXPECT_THAT(osd, ShowsScreen(R"(
      |ALT 120   ACRO     SAT 9|
      |                        |
      |                        |
      |                        |
      |                        |
      |64KMH     -<>-          |
      |                        |
      |                        |
      |                        |
      |                        |
      |                        |
      |16.8V              00:00|
  )"));
}

TEST(Hud, CollidesOnANarrowerChipThanAnyWeShip) {
  FakeOsdDevice osd({.name = "narrow",
                     .pal_grid = {.rows = 8, .cols = 16},
                     .ntsc_grid = {.rows = 8, .cols = 16},
                     .glyphs = 128});
  Hud(osd).Update({.altitude_m = 120});
  EXPECT_THAT(osd, Lost(LossKind::kOverdrawn));
}

TEST(Hud, SendsAFailedFrameWithTheNext) {
  FakeOsdDevice osd("at7456e");
  Hud hud(osd);
  osd.FailNextFlush();
  hud.Update({});
  EXPECT_THAT(osd, osdkit::mock::IsBlank());
  hud.Update({});
  EXPECT_THAT(osd, ShowsTextAt(kBottomRight, "00:00"));
}

constexpr Telemetry kBest = {.altitude_m = 412, .speed_kmh = 131};

TEST(Summary, FitsA7456) {
  FakeOsdDevice osd("at7456e");
  DrawSummary(osd, kBest);
  EXPECT_THAT(osd, NothingLost());
}

// The pilot would read 41 m and 13 km/h. Put NothingLost() here to see how the
// kit reports it.
TEST(Summary, OverflowsTheMs6469) {
  FakeOsdDevice osd("ms6469");
  DrawSummary(osd, kBest);
  ASSERT_EQ(osd.Flush(), osdkit::Cause::kOk);
  EXPECT_THAT(osd, Lost(LossKind::kClipped));
  EXPECT_THAT(osd, osdkit::mock::ShowsRow(2, "  MAX ALTITUDE        41"));
}

}  // namespace
}  // namespace drone
