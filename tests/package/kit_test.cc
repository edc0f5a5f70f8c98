// Built with nothing but the flags from pkg-config.

#include "gtest/gtest.h"
#include "osdkit/mock.h"

TEST(InstalledKit, ShowsWhatWasFlushed) {
  osdkit::mock::FakeOsdDevice osd("at7456e");
  ASSERT_TRUE(osd.Init().ok());
  osd.Print(osdkit::kCenter, "ARMED");
  ASSERT_TRUE(osd.Flush().ok());
  EXPECT_THAT(osd, osdkit::mock::ShowsText("ARMED"));
}
