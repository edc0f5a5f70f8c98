// Capabilities, and starting the chip.

#include "conformance/support.h"

namespace osdkit::internal::kit {
namespace {

void DescribesItselfConsistently(TestDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  EXPECT_FALSE(chip.name.empty());
  EXPECT_LE(chip.ntsc_grid.rows, chip.pal_grid.rows);
  EXPECT_LE(chip.ntsc_grid.cols, chip.pal_grid.cols);
  EXPECT_EQ(chip.Has(Feature::kSecondGlyphPage), chip.glyphs > kPageGlyphs);
  EXPECT_LE(chip.volatile_glyphs, chip.glyphs);
  ASSERT_EQ(&osd.charset(), chip.factory_charset);
  EXPECT_TRUE(chip.HasGlyph(osd.charset().highest_glyph()));
}

void RefusesToDrawOrSendBeforeInit(TestDevice& osd) {
  EXPECT_EQ(osd.health().state, ChipState::kUninitialized);
  EXPECT_EQ(osd.Clear().status, Cause::kNotInitialized);
  EXPECT_EQ(osd.Print({0, 0}, "A").status, Cause::kNotInitialized);
  EXPECT_EQ(osd.Put({0, 0}, Glyph{0}).status, Cause::kNotInitialized);
  EXPECT_EQ(osd.Flush(), Cause::kNotInitialized);
  EXPECT_EQ(osd.Step(kUnlimited).status, Cause::kNotInitialized);
  EXPECT_EQ(osd.rig().bus_time().count(), 0);

  ASSERT_EQ(osd.Init(), kOk);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, IsBlank());
}

void StartsWithABlankVisibleScreen(TestDevice& osd) {
  EXPECT_EQ(osd.health().state, ChipState::kRunning);
  EXPECT_EQ(osd.health().bus_errors, 0U);
  EXPECT_TRUE(osd.rig().display_on());
  EXPECT_TRUE(ShowsExactly(osd, Screen(osd.grid(), osd.charset())));
}

void StartsInStepsWithoutWaiting(TestDevice& osd) {
  const Instant start = osd.clock().Now();
  ASSERT_EQ(osd.BeginInit(), kOk);
  EXPECT_EQ(osd.clock().Now(), start) << "BeginInit() waited";
  EXPECT_EQ(osd.Print({0, 0}, "EARLY"), DrawResult());

  ASSERT_EQ(StepUntilDone(osd, std::chrono::milliseconds(1)).status, kOk);
  EXPECT_EQ(osd.health().state, ChipState::kRunning);
  EXPECT_THAT(osd, ShowsScreen("EARLY"));
}

void StartsWithoutVideo(TestDevice& osd) {
  osd.SetVideo(std::nullopt);
  ASSERT_EQ(osd.Init(), kOk);
  osd.Print({0, 0}, "BLIND");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("BLIND"));
}

void KeepsThePictureThroughASecondInit(TestDevice& osd) {
  osd.Print({0, 0}, "SENT");
  ASSERT_EQ(osd.Flush(), kOk);
  osd.Print({1, 0}, "DRAWN");
  ASSERT_EQ(osd.Init(), kOk);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("SENT\nDRAWN"));
}

void LeavesASteadyPictureAloneOverTime(TestDevice& osd) {
  const Screen expected = FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);
  constexpr Micros kGlance = 5 * kFrame;
  for (Micros time = {}; time < kRepairTime; time += kGlance) {
    osd.RunFor(kGlance);
    ASSERT_TRUE(ShowsExactly(osd, expected));
  }
  EXPECT_EQ(osd.TakeEvents(), Events());
  EXPECT_EQ(osd.health().recoveries, 0U);
}

}  // namespace

std::vector<Check> StartChecks() {
  return {
      OSDKIT_CHECK_BEFORE_INIT(DescribesItselfConsistently),
      OSDKIT_CHECK_BEFORE_INIT(RefusesToDrawOrSendBeforeInit),
      OSDKIT_CHECK(StartsWithABlankVisibleScreen),
      OSDKIT_CHECK_BEFORE_INIT(StartsInStepsWithoutWaiting),
      OSDKIT_CHECK_BEFORE_INIT(StartsWithoutVideo),
      OSDKIT_CHECK(KeepsThePictureThroughASecondInit),
      OSDKIT_CHECK(LeavesASteadyPictureAloneOverTime),
  };
}

}  // namespace osdkit::internal::kit
