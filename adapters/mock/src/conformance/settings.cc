// Configure() and settings(). A backend must have `visible`; it may leave any
// other field empty, and must then refuse it.

#include <limits>

#include "conformance/support.h"
#include "osdkit/internal/settings_fields.h"
#include "plausible_settings.h"

namespace osdkit::internal::kit {
namespace {

using ::testing::AnyOf;

void HidesAndShowsTheOverlay(TestDevice& osd) {
  EXPECT_EQ(osd.settings().visible, true);
  ASSERT_EQ(osd.Configure({.visible = false}), kOk);
  EXPECT_EQ(osd.settings().visible, false);
  EXPECT_TRUE(osd.rig().display_on()) << "Configure() sent something";
  osd.Print({0, 0}, "HIDDEN");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_FALSE(osd.rig().display_on());

  ASSERT_EQ(osd.Configure({.visible = true}), kOk);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("HIDDEN"));
}

void TakesEachSettingThatItReportsAndNoOther(TestDevice& osd) {
  const Settings before = osd.settings();
  ForEachSetting([&](const char* name, auto field) {
    Settings change;
    field(change) = field(before) ? field(before) : field(kPlausibleSettings);
    EXPECT_EQ(osd.Configure(change), field(before) ? kOk : Cause::kUnsupported)
        << name;
  });
  EXPECT_EQ(osd.Configure({}), kOk);
  EXPECT_EQ(osd.settings(), before);
  EXPECT_EQ(osd.Flush(), kOk);
}

void ReportsValuesThatItWouldTakeAsTheyAre(TestDevice& osd) {
  for (const Settings& change : std::vector<Settings>{
           {.offset = Offset{13, 10}},
           {.blink_rate = BlinkRate::kSlow},
           {.white_level = Percent{88}},
           {.black_level = Percent{12}},
           {.grey_level = Percent{40}},
           {.blink_timing = BlinkTiming{5, 7}},
           {.pixel_edge_time = Nanos(33)},
       }) {
    const Settings before = osd.settings();
    if (!osd.Configure(change).ok()) {
      EXPECT_EQ(osd.settings(), before) << change;
      continue;
    }
    const Settings taken = osd.settings();
    ASSERT_EQ(osd.Flush(), kOk);
    EXPECT_EQ(osd.Configure(taken), kOk) << change;
    EXPECT_EQ(osd.settings(), taken) << change;
  }
}

void ChangesNothingIfOneValueIsOutOfRange(TestDevice& osd) {
  constexpr int kMost = std::numeric_limits<int>::max();
  constexpr int kLeast = std::numeric_limits<int>::min();
  const Settings before = osd.settings();
  for (Settings change : std::vector<Settings>{
           {.offset = Offset{kMost, 0}},
           {.offset = Offset{0, kLeast}},
           {.offset = Offset{65'536, 0}},
           {.blink_rate = static_cast<BlinkRate>(200)},
           {.background = static_cast<Background>(200)},
           {.white_level = Percent{-1}},
           {.white_level = Percent{256 + 90}},
           {.black_level = Percent{kMost}},
           {.grey_level = Percent{kLeast}},
           {.blink_timing = BlinkTiming{0, 0}},
           {.video_standard = static_cast<StandardChoice>(200)},
           {.sync_source = static_cast<SyncSource>(200)},
           {.pixel_edge_time = Nanos(-1)},
           {.insertion_time = Nanos::max()},
       }) {
    change.visible = false;
    EXPECT_THAT(osd.Configure(change).cause(),
                AnyOf(Cause::kOutOfRange, Cause::kUnsupported))
        << change;
    ASSERT_EQ(osd.settings(), before) << change;
  }
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_TRUE(osd.rig().display_on());
}

void KeepsSettingsThroughInitAndALossOfPower(TestDevice& osd) {
  ASSERT_EQ(osd.Configure({.visible = false}), kOk);
  const Settings configured = osd.settings();
  for (int times = 0; times < 2; ++times) {
    ASSERT_EQ(osd.Init(), kOk);
    EXPECT_EQ(osd.settings(), configured);
    EXPECT_FALSE(osd.rig().display_on());
  }
  osd.SetFault(Fault::kNoPower);
  osd.RunFor(5 * kFrame);
  osd.SetFault(Fault::kNone);
  osd.RunFor(kRepairTime);
  EXPECT_EQ(osd.settings(), configured);
  EXPECT_FALSE(osd.rig().display_on());
}

void SendsASettingThatAFailedFlushDidNot(TestDevice& osd) {
  ASSERT_EQ(osd.SetUpkeep(kNoUpkeep), kOk);
  ASSERT_EQ(osd.Configure({.visible = false}), kOk);
  osd.SetFault(Fault::kBusError);
  EXPECT_EQ(osd.Flush(), Cause::kBusError);
  osd.SetFault(Fault::kNone);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_FALSE(osd.rig().display_on());
}

void HasStandbyAsItsCapabilitiesSay(TestDevice& osd) {
  const bool has = osd.capabilities().Has(Feature::kStandby);
  ASSERT_EQ(osd.Configure({.standby = true}), has ? kOk : Cause::kUnsupported);
  osd.Print({0, 0}, "ASLEEP");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_EQ(osd.rig().display_on(), !has);
  if (!has) return;

  ASSERT_EQ(osd.Configure({.standby = false}), kOk);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("ASLEEP"));
}

void HasASyncInputAsItsCapabilitiesSay(TestDevice& osd) {
  const bool has = osd.capabilities().Has(Feature::kSyncInput);
  EXPECT_EQ(osd.Configure({.sync_source = SyncSource::kSyncInPin}),
            has ? kOk : Cause::kUnsupported);
  EXPECT_EQ(osd.Flush(), kOk);
}

void TakesTheGridOfAChosenStandard(TestDevice& osd) {
  if (!osd.settings().video_standard) {
    EXPECT_EQ(osd.grid(), osd.rig().visible_grid());
    return;
  }
  for (const auto& [choice, grid] :
       {std::pair(StandardChoice::kNtsc, osd.capabilities().ntsc_grid),
        std::pair(StandardChoice::kPal, osd.capabilities().pal_grid)}) {
    ASSERT_EQ(osd.Configure({.video_standard = choice}), kOk);
    osd.RunFor(kDeadline);
    EXPECT_EQ(osd.grid(), grid);
    EXPECT_EQ(osd.rig().visible_grid(), grid);
  }
}

}  // namespace

std::vector<Check> SettingsChecks() {
  return {
      OSDKIT_CHECK(HidesAndShowsTheOverlay),
      OSDKIT_CHECK(TakesEachSettingThatItReportsAndNoOther),
      OSDKIT_CHECK(ReportsValuesThatItWouldTakeAsTheyAre),
      OSDKIT_CHECK(ChangesNothingIfOneValueIsOutOfRange),
      OSDKIT_CHECK_BEFORE_INIT(KeepsSettingsThroughInitAndALossOfPower),
      OSDKIT_CHECK(SendsASettingThatAFailedFlushDidNot),
      OSDKIT_CHECK(HasStandbyAsItsCapabilitiesSay),
      OSDKIT_CHECK(HasASyncInputAsItsCapabilitiesSay),
      OSDKIT_CHECK(TakesTheGridOfAChosenStandard),
  };
}

}  // namespace osdkit::internal::kit
