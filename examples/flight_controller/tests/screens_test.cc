// The C screens on every chip, in PAL and NTSC.

#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/matchers.h"
#include "osdkit/mock/mock_osd_device.h"

extern "C" {
#include "screens.h"
}

namespace {

using osdkit::kBottomLeft;
using osdkit::kBottomRight;
using osdkit::kCenter;
using osdkit::Style;
using osdkit::mock::NothingLost;
using osdkit::mock::ShowsText;
using osdkit::mock::ShowsTextAt;
using testing::Not;

void Show(osdkit::OsdDevice& osd, const flight_state& state) {
  screens_draw(osdkit::CHandle(osd), &state);
  ASSERT_TRUE(osd.Flush().ok());
}

OSDKIT_CHIP_TEST(Screens, SayDisarmedUntilTheFlight) {
  Show(osd, {.battery_centivolts = 1'680});
  EXPECT_THAT(osd, ShowsTextAt(kCenter, "DISARMED"));
  EXPECT_THAT(osd, ShowsTextAt(kBottomLeft.Right(1), "16.80V", Style()));

  Show(osd, {.armed = true, .battery_centivolts = 1'605, .seconds_flown = 75});
  EXPECT_THAT(osd, Not(ShowsText("DISARMED")));
  EXPECT_THAT(osd, ShowsText("16.05V"));
  EXPECT_THAT(osd, ShowsTextAt(kBottomRight.Left(1), "01:15"));
}

OSDKIT_CHIP_TEST(Screens, LoseNothingAtTheirWidest) {
  Show(osd, {.armed = true,
             .battery_centivolts = 1'399,
             .yaw_rate = -2'000,
             .seconds_flown = 6'000});
  EXPECT_THAT(osd, ShowsText("YAW -2000"));
  EXPECT_THAT(osd, NothingLost());
}

TEST(ScreensOnAFake, WarnOfALowBattery) {
  osdkit::mock::FakeOsdDevice osd("ms6469");
  Show(osd, {.armed = true, .battery_centivolts = 1'400});
  EXPECT_THAT(osd, Not(ShowsText("LAND")));
  Show(osd, {.armed = true, .battery_centivolts = 1'399});
  EXPECT_THAT(osd, ShowsText("LAND", Style{.blink = true}));
}

TEST(ScreensOnAMock, NeverWaitForTheChip) {
  testing::NiceMock<osdkit::mock::MockOsdDevice> osd;
  EXPECT_CALL(osd, Present());
  EXPECT_CALL(osd, Flush()).Times(0);
  const flight_state state = {};
  screens_draw(osdkit::CHandle(osd), &state);
}

}  // namespace
