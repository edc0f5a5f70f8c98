// What the fake and the simulated device add to OsdDevice. The conformance
// suite covers the rest.

#include <chrono>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "explain.h"
#include "gmock/gmock-matchers.h"
#include "gtest/gtest-spi.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "osdkit/known_chips.h"
#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/fake_osd_device.h"

namespace osdkit::mock {
namespace {

using std::chrono::seconds;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::vector<std::string> LossesOf(const TestDevice& osd) {
  std::vector<std::string> lines;
  for (const Loss& loss : osd.losses()) {
    lines.push_back(testing::PrintToString(loss));
  }
  return lines;
}

// Each test runs on both kinds of device, which must agree.
template <typename Device>
class BothDevices : public testing::Test {};
using Devices = testing::Types<FakeOsdDevice, SimulatedOsdDevice>;
TYPED_TEST_SUITE(BothDevices, Devices, );

TYPED_TEST(BothDevices, RecordEveryKindOfLoss) {
  TypeParam osd("ms6469");
  osd.Print({0, 20}, "HEADING");
  osd.Print({1, 0}, "MENU", {.blink = true, .invert = true});
  osd.Print({2, 0}, "80%");
  osd.Print({2, 1}, "12V");
  osd.Print({15, 0}, "LOW");
  osd.Put(kTopLeft, Glyph{0x90});
  EXPECT_THAT(
      LossesOf(osd),
      ElementsAre(
          R"(clipped: Print({0, 20}, "HEADING") lost "ING" past the edge of 12 rows of 24)",
          R"(dropped attribute: Print({1, 0}, "MENU", blink invert) lost invert)",
          R"(missing character: Print({2, 0}, "80%") lost "%", which kMs6469Charset lacks)",
          R"(overdrawn: Print({2, 1}, "12V") covered "0" of Print({2, 0}, "80%"))",
          R"(refused: Print({15, 0}, "LOW") failed: OffGrid (the position is off the grid))",
          HasSubstr("refused: Put(kTopLeft, glyph 90) failed: NoSuchGlyph")));
  osd.ForgetLosses();
  EXPECT_THAT(osd, NothingLost());
}

TYPED_TEST(BothDevices, FailOneFlushAndSendItsFrameWithTheNext) {
  TypeParam osd("at7456e");
  osd.Print(kTopLeft, "ARMED");
  osd.FailNextFlush();
  EXPECT_EQ(osd.Flush(), Cause::kBusError);
  osd.FailNextFlush(Cause::kTimeout);
  EXPECT_EQ(osd.Step(kUnlimited).status, Cause::kTimeout);
  EXPECT_THAT(osd, IsBlank());
  EXPECT_TRUE(osd.unflushed());

  EXPECT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, ShowsScreen("ARMED"));
  EXPECT_FALSE(osd.unflushed());
}

TYPED_TEST(BothDevices, FollowAChangeFromPalToNtsc) {
  TypeParam osd("dp7456");
  EXPECT_EQ(osd.name(), "dp7456_pal");
  const Instant start = osd.clock().Now();
  osd.SetVideo(VideoStandard::kNtsc);
  osd.RunFor(seconds(1));
  EXPECT_LE(abs(osd.clock().Now() - start - seconds(1)), Micros(1'000));
  EXPECT_EQ(osd.TakeEvents(), Events{.grid_changed = true});
  EXPECT_EQ(osd.shown().grid(), (Grid{13, 30}));
  EXPECT_EQ(osd.name(), "dp7456_ntsc");
}

TYPED_TEST(BothDevices, RoundSettingsAsTheChipDoes) {
  TypeParam osd("at7456e");
  ASSERT_EQ(osd.Configure({.white_level = Percent{93}}), Cause::kOk);
  EXPECT_EQ(osd.settings().white_level, Percent{90});
  EXPECT_EQ(osd.Configure({.offset = Offset{32, 0}}), Cause::kOutOfRange);
}

TYPED_TEST(BothDevices, ReadTheScreenThroughAnInstalledFont) {
  TypeParam osd("dp7456");
  ASSERT_EQ(InstallFont(osd, kAsciiFont), Cause::kOk);
  osd.Print(kTopLeft, "21°");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, ShowsScreen("21°"));
  EXPECT_EQ(osd.rig().bitmap(Glyph{'A'}), *kAsciiFont.Load('A'));
}

TYPED_TEST(BothDevices, InstallASetFontOnceTheChipHasPower) {
  TypeParam osd("dp7456", {.initialized = false});
  osd.SetFault(Fault::kNoPower);
  ASSERT_EQ(SetFont(osd, kAsciiFont), Cause::kOk);
  EXPECT_EQ(osd.Init(), Cause::kNoChip);
  osd.Print(kTopLeft, "21°");
  osd.SetFault(Fault::kNone);
  osd.RunFor(std::chrono::seconds(2));
  EXPECT_THAT(osd, ShowsScreen("21°"));
  EXPECT_EQ(osd.rig().bitmap(Glyph{'A'}), *kAsciiFont.Load('A'));
}

TYPED_TEST(BothDevices, EndAFontInstallWhenTheBusFails) {
  TypeParam osd("dp7456");
  osd.SetFault(Fault::kBusError);
  EXPECT_EQ(InstallFont(osd, kAsciiFont), Cause::kBusError);
  osd.SetFault(Fault::kNone);
  EXPECT_EQ(InstallFont(osd, kAsciiFont), Cause::kOk);
}

TYPED_TEST(BothDevices, NameTheKnownChipsForAnUnknownOne) {
  EXPECT_THAT([] { TypeParam osd("at7456"); },
              ThrowsMessage<std::invalid_argument>(HasSubstr(
                  "no chip is called \"at7456\"; choose from at7456e dp7456")));
}

TEST(Overdrawing, IsNoLossInALaterFrame) {
  FakeOsdDevice osd(kSmallChip);
  osd.Print(kTopLeft, "1");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  osd.Print(kTopLeft, "2");
  osd.Present();
  osd.Print(kTopLeft, "3");
  ASSERT_TRUE(osd.Step(kUnlimited).done);
  osd.Print(kTopLeft, "4");
  osd.Clear();
  osd.Print(kTopLeft, "5");
  EXPECT_THAT(osd, NothingLost());
}

TEST(Overdrawing, IsNoLossOverSpacesOrWithTheSameText) {
  FakeOsdDevice osd(kSmallChip);
  osd.Print(kTopLeft, "ALT    M");
  osd.Print({0, 4}, "120");
  osd.Print(kTopLeft, "ALT", {.blink = true});
  EXPECT_THAT(osd, NothingLost());
}

TEST(Overdrawing, IsALossByPaddingByIconsAndAcrossAStepInOneFrame) {
  FakeOsdDevice osd(kSmallChip);
  osd.Clear();
  osd.Print(kTopRight, "12V");
  ASSERT_EQ(osd.Step(kUnlimited).status, Cause::kOk);
  osd.Print(kTopLeft, "ALT 5   ");
  osd.Put(kTopRight, Glyph{0x90});
  EXPECT_THAT(LossesOf(osd), ElementsAre(HasSubstr("covered \"1\""),
                                         HasSubstr("covered \"V\"")));
}

TEST(Losses, IncludeDrawingBeforeInit) {
  FakeOsdDevice osd(kSmallChip, {.initialized = false});
  osd.Clear();
  EXPECT_THAT(LossesOf(osd),
              ElementsAre(HasSubstr("Clear() failed: NotInitialized")));
}

TEST(Fake, TakesWhatSeveralChipsHaveInCommon) {
  FakeOsdDevice osd(Common(*FindChip("at7456e"), *FindChip("ms6469")));
  EXPECT_EQ(osd.grid(), (Grid{12, 24}));
  EXPECT_EQ(osd.glyph_memory(), nullptr);
  EXPECT_EQ(osd.row_sizes(), nullptr);
}

TEST(Fake, KeepsItsOwnCopyOfTheCapabilities) {
  std::string name = "invented";
  Capabilities chip = kSmallChip;
  chip.name = name;
  const FakeOsdDevice osd(chip, {.video = std::nullopt});
  name.assign(name.size(), 'x');
  chip.glyphs = 0;
  EXPECT_EQ(osd.name(), "invented_no_video");
  EXPECT_EQ(osd.capabilities().glyphs, kSmallChip.glyphs);
}

TEST(Fake, RefusesAnImpossibleChip) {
  const auto refused = [](void (*change)(Capabilities&), const char* why) {
    Capabilities chip = kSmallChip;
    change(chip);
    EXPECT_THAT([&] { FakeOsdDevice osd(chip); },
                ThrowsMessage<std::invalid_argument>(HasSubstr(why)));
  };
  refused([](Capabilities& c) { c.pal_grid.cols = 256; }, "pal_grid must");
  refused([](Capabilities& c) { c.ntsc_grid = {}; }, "ntsc_grid must");
  refused([](Capabilities& c) { c.ntsc_grid.rows = 4; }, "ntsc_grid must");
  refused([](Capabilities& c) { c.glyphs = 513; }, "glyphs must");
  refused([](Capabilities& c) { c.glyphs = 64; }, "factory_charset must");
  refused([](Capabilities& c) { c.factory_charset = nullptr; }, "charset must");
}

TEST(Screens, RefuseAPositionOffTheGrid) {
  const Screen screen({2, 4}, kAsciiCharset);
  EXPECT_THROW(screen.At({0, 4}), std::out_of_range);
  EXPECT_THROW(screen.CharacterAt({-1, 0}), std::out_of_range);
  EXPECT_EQ(screen.RowText(2), "");
}

// Sends a byte that is no command of the MS6469, or no register of a 7456.
void BreakARule(SimulatedOsdDevice& osd) {
  const std::uint8_t bytes[] = {0x70, 0x70};
  const Burst burst = {.tx = bytes};
  osd.clock().Sleep(seconds(1));
  EXPECT_EQ(osd.board().bus().Start({{&burst, 1}, Kilohertz(100)}), Cause::kOk);
}

TEST(Simulated, FailsTheTestOnABrokenRule) {
  EXPECT_NONFATAL_FAILURE(
      {
        SimulatedOsdDevice osd("at7456e");
        BreakARule(osd);
      },
      "A datasheet rule was broken on at7456e_pal");
}

TEST(Simulated, FailsTheTestIfInitFails) {
  std::unique_ptr<Rig> rig = MakeSimulatedRig("at7456e");
  rig->SetFault(Fault::kNoPower);
  EXPECT_NONFATAL_FAILURE(TestDevice osd(std::move(rig)),
                          "Init() failed on at7456e_pal: NoChip");
}

TEST(Simulated, TakesTheProductsOwnBackend) {
  const auto make_other = [](sim::Board& /*board*/) {
    return std::make_shared<FakeOsdDevice>(kSmallChip);
  };
  const SimulatedOsdDevice osd("at7456e", {}, {.make_backend = make_other});
  EXPECT_EQ(osd.capabilities(), kSmallChip);
}

std::string TestName() {
  return testing::UnitTest::GetInstance()->current_test_info()->name();
}

OSDKIT_CHIP_TEST(ChipTests, NameTheirChip) {
  EXPECT_EQ(TestName(), "NameTheirChip/" + osd.name());
  const bool ntsc = TestName().ends_with("ntsc");
  EXPECT_EQ(osd.grid(),
            ntsc ? osd.capabilities().ntsc_grid : osd.capabilities().pal_grid);
}

OSDKIT_CHIP_TEST(ChipTests, CanTakeABrokenRule, "dp7456", "ms6469") {
  BreakARule(osd);
  EXPECT_THAT(osd.rig().TakeBrokenRules(),
              testing::Contains(HasSubstr("unknown")));
}

TEST(ChipTests, RunOnEveryChipOrOnThoseNamed) {
  std::set<std::string> names;
  const testing::TestSuite& suite =
      *testing::UnitTest::GetInstance()->current_test_suite();
  for (int i = 0; i < suite.total_test_count(); ++i) {
    names.insert(suite.GetTestInfo(i)->name());
  }
  for (const Capabilities& chip : KnownChips()) {
    for (const char* video : {"_pal", "_ntsc"}) {
      const std::string run = std::string(chip.name) + video;
      EXPECT_TRUE(names.contains("NameTheirChip/" + run)) << run;
      EXPECT_EQ(names.contains("CanTakeABrokenRule/" + run),
                chip.name == "dp7456" || chip.name == "ms6469");
    }
  }
}

TEST(RunFor, LastsLongerThanTheClockTakesToWrap) {
  for (const std::chrono::minutes length :
       {std::chrono::minutes(60), std::chrono::minutes(72)}) {
    SimulatedOsdDevice osd("dp7456");
    ASSERT_TRUE(osd.SetUpkeep({.check_period = seconds(60),
                               .repaint_period = seconds(0)})
                    .ok());
    const sim::Time start = osd.board().clock().time();
    osd.RunFor(length);
    EXPECT_EQ(std::chrono::round<seconds>(osd.board().clock().time() - start),
              length);
  }
}

TEST(RunFor, RefusesForEver) {
  FakeOsdDevice osd("dp7456");
  EXPECT_NONFATAL_FAILURE(osd.RunFor(seconds::max()), "at most a year");
}

class OnLinux : public ChipTest {
 protected:
  OnLinux() : ChipTest({.board = {.bus = {.profile = sim::kLinuxBus}}}) {}
};
OSDKIT_INSTANTIATE_CHIP_TESTS(OnLinux);

TEST_P(OnLinux, HasItsHardware) {
  EXPECT_EQ(TestName(), "HasItsHardware/" + osd().name());
  EXPECT_EQ(osd().board().bus().profile().select_cost,
            sim::kLinuxBus.select_cost);
}

}  // namespace
}  // namespace osdkit::mock
