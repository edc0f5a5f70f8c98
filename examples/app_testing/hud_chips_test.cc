// With the real backends on their chip models: the whole way to the screen.

#include <chrono>

#include "hud.h"
#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/matchers.h"

namespace drone {
namespace {

using osdkit::kBottomLeft;
using osdkit::VideoStandard;
using osdkit::mock::Fault;
using osdkit::mock::MatchesGolden;
using osdkit::mock::NothingLost;
using osdkit::mock::ShowsText;
using osdkit::mock::ShowsTextAt;

constexpr Telemetry kWidest = {.altitude_m = 9999,
                               .speed_kmh = 250,
                               .battery_decivolts = 132,
                               .satellites = 24,
                               .flight_time = std::chrono::minutes(100),
                               .mode = "ANGLE"};

OSDKIT_CHIP_TEST(Hud, LosesNothing) {
  Hud(osd).Update(kWidest);
  EXPECT_THAT(osd, NothingLost());
}

OSDKIT_CHIP_TEST(Hud, LooksAsReviewed, "at7456e", "ms6469") {
  Hud(osd).Update(kWidest);
  EXPECT_THAT(osd, MatchesGolden("golden/hud_" + osd.name() + ".screen"));
}

class FlightTest : public osdkit::mock::ChipTest {
 protected:
  // The application's own loop, at 50 frames a second.
  void FlyForASecond() {
    for (int frame = 0; frame < 50; ++frame) {
      hud.Update({});
      osd().clock().Sleep(std::chrono::milliseconds(20));
    }
  }

  Hud hud{osd()};
};
OSDKIT_INSTANTIATE_CHIP_TESTS(FlightTest, "at7456e", "dp7456");

TEST_P(FlightTest, SaysWhenTheCameraIsLost) {
  osd().SetVideo(std::nullopt);
  FlyForASecond();
  EXPECT_THAT(osd(), ShowsText("NO CAMERA"));
}

TEST_P(FlightTest, KeepsTheVoltageInViewOnAnNtscCamera) {
  FlyForASecond();
  osd().SetVideo(VideoStandard::kNtsc);
  FlyForASecond();
  EXPECT_THAT(osd(), ShowsTextAt({12, 0}, "16.8V"));
}

TEST_P(FlightTest, NoticesABrownOutAndItsEnd) {
  osd().SetFault(Fault::kNoPower);
  FlyForASecond();
  EXPECT_TRUE(hud.overlay_lost());

  osd().SetFault(Fault::kNone);
  FlyForASecond();
  EXPECT_FALSE(hud.overlay_lost());
  EXPECT_THAT(osd(), ShowsTextAt(kBottomLeft, "16.8V"));
}

}  // namespace
}  // namespace drone
