// With the mock: which calls the application makes.

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "hud.h"
#include "osdkit/mock/matchers.h"
#include "osdkit/mock/mock_osd_device.h"

namespace drone {
namespace {

using osdkit::Cause;
using osdkit::kTopLeft;
using osdkit::mock::MockOsdDevice;
using testing::_;
using testing::AnyNumber;
using testing::HasSubstr;
using testing::NiceMock;
using testing::Return;

TEST(HudCalls, PrintTheAltitudeAndABlinkingWarning) {
  NiceMock<MockOsdDevice> osd("ms6469");
  EXPECT_CALL(osd, Print).Times(AnyNumber());
  EXPECT_CALL(osd, Print(kTopLeft, "ALT 12"));
  EXPECT_CALL(osd, Print(_, HasSubstr("BATTERY"), {.blink = true}));
  DrawHud(osd, {.altitude_m = 12, .battery_decivolts = 130});
}

TEST(HudCalls, ClearFirstAndFlushOnce) {
  NiceMock<MockOsdDevice> osd;
  const testing::InSequence in_order;
  EXPECT_CALL(osd, Clear());
  EXPECT_CALL(osd, Print).Times(testing::AtLeast(1));
  EXPECT_CALL(osd, Flush());
  Hud(osd).Update({});
}

TEST(HudCalls, TolerateOneFailedFlush) {
  NiceMock<MockOsdDevice> osd("dp7456");
  const osdkit::mock::FakeOsdDevice& fake = osd.DelegateToFake();
  EXPECT_CALL(osd, Flush())
      .WillOnce(Return(Cause::kTimeout))
      .WillRepeatedly(testing::DoDefault());

  Hud hud(osd);
  hud.Update({});
  EXPECT_FALSE(hud.overlay_lost());
  hud.Update({});
  EXPECT_THAT(fake, osdkit::mock::ShowsText("ACRO"));
}

}  // namespace
}  // namespace drone
