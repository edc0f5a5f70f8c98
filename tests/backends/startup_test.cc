// Init(), its self-test, and Probe().

#include <chrono>
#include <vector>

#include "osdkit/probe.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::milliseconds;

void ExpectWorkingScreen(Rig& rig) {
  rig.osd().Print({9, 1}, "UPPER HALF", {.blink = true});
  rig.osd().Print({9, 20}, "X", {.blink = true});
  rig.osd().Print({11, 4}, "Y");
  rig.Flush();
  EXPECT_EQ(rig.chip().screen().Text(),
            "\n\n\n\n\n\n\n\n\n UPPER HALF         X\n\n    Y\n\n\n\n\n");
  EXPECT_TRUE(rig.chip().cell({9, 20}).style.blink);
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(Init, UsesLeanWritesOnAChipThatPassesTheirTest) {
  Rig rig("dp7456");
  EXPECT_TRUE(rig.Start().osd().health().lean_writes);
  ExpectWorkingScreen(rig);
}

TEST(Init, FallsBackToPlainWritesOnAChipThatForgetsARegister) {
  for (const sim::Quirks quirks :
       {sim::Quirks{.forgets_address_high = true},
        sim::Quirks{.forgets_mode_after_run = true}}) {
    Rig rig("at7456e", {.model = {.quirks = quirks}});
    EXPECT_FALSE(rig.Start().osd().health().lean_writes);
    ExpectWorkingScreen(rig);
  }
}

TEST(Init, WithoutMisoStaysPlainAndLeavesTheBlackLevelAlone) {
  Rig rig("at7456e", {.bus = {.profile = {.can_read = false}}});
  const int black_level = rig.Register("OSDBL");
  EXPECT_FALSE(rig.Start().osd().health().lean_writes);
  ExpectWorkingScreen(rig);
  EXPECT_EQ(rig.Register("OSDBL"), black_level);
  EXPECT_CAUSE(rig.osd().Configure({.auto_black_level = true}),
               Cause::kCannotRead);
}

TEST(Init, TurnsOnAutomaticBlackLevelAndKeepsTheTrim) {
  Rig rig("at7456e");
  const int trim = rig.Register("OSDBL") & 0x0F;
  EXPECT_EQ(rig.Start().Register("OSDBL"), trim);
}

TEST(Init, TakesTheStandardOfTheInput) {
  for (const sim::Video video :
       {sim::Video::kNtsc, sim::Video::kUnflaggedNtsc}) {
    Rig rig("dp7456", {.model = {.video = video}});
    EXPECT_EQ(rig.Start().osd().grid(), (Grid{13, 30}));
    EXPECT_EQ(rig.chip().visible_grid(), (Grid{13, 30}));
  }
  Rig rig("dp7456", {.model = {.video = sim::Video::kNone}});
  EXPECT_EQ(rig.Start().osd().video_input()->status(), VideoStatus());
}

TEST(Init, SaysNoChipInBoundedTimeWhateverMisoFloatsAt) {
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    Rig rig("at7456e");
    rig.chip().PowerOff(miso);
    EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
    EXPECT_CAUSE(rig.osd().Flush(), Cause::kNoChip);
    EXPECT_LT(rig.clock().time(), milliseconds(52));
  }
}

TEST(Init, RefusesToDriveA256GlyphChipAsAnAt7456e) {
  Rig rig("at7456e", {.fitted = "dp7456"});
  EXPECT_CAUSE(rig.osd().Init(), Cause::kWrongChip);
}

TEST(Init, NamesAClockThatIsTooFastAndGoesOnSlowly) {
  Rig rig("at7456e", {.model = {.tolerance = sim::Tolerance::kForgiving}});
  rig.bus().GarbleAbove(Megahertz(4));
  EXPECT_CAUSE(rig.osd().Init(), Cause::kClockTooFast);
  EXPECT_TRUE(rig.osd().health().slow_clock);
  rig.Flush();
  rig.chip().ClearFindings();
  ExpectWorkingScreen(rig);
}

TEST(Init, PulsesTheResetPinAndKeepsSettingsAndScreen) {
  Rig rig("at7456e", {.reset_pin = true});
  ASSERT_OK(rig.osd().Configure({.offset = Offset{3, -2}}));
  rig.Start().osd().Print(kTopLeft, "KEPT");
  rig.Flush();
  const sim::Registers settings = rig.chip().settings();
  const auto resets = rig.chip().counters().resets;

  rig.Start();
  EXPECT_EQ(rig.chip().counters().resets, resets + 2);
  EXPECT_EQ(rig.chip().settings(), settings);
  EXPECT_EQ(rig.chip().screen().RowText(0), "KEPT");
}

TEST(Init, GivesUpOnABusThatStallsAndGoesOnAtTheNextFlush) {
  Rig rig("at7456e");
  rig.bus().Stall();
  EXPECT_CAUSE(rig.osd().Init(), Cause::kTimeout);
  rig.bus().Heal();
  ExpectWorkingScreen(rig);
}

TEST(Init, ShowsNothingUntilTheBlankHasReplacedGlyphZero) {
  Rig rig("at7456e");
  ASSERT_OK(rig.osd().SetCharset(kAsciiCharset));
  ASSERT_OK(rig.osd().BeginInit());
  while (!rig.chip().display_on()) {
    rig.clock().Sleep(rig.osd().Step(Micros(30)).wait);
  }
  EXPECT_EQ(rig.chip().memory().cells, std::vector(480, Cell{Glyph{' '}}));
}

TEST(Probe, TellsTheChipsApartAndChangesNothing) {
  const std::pair<const char*, ProbedChip> cases[] = {
      {"at7456e", ProbedChip::kAt7456e},
      {"dp7456", ProbedChip::kDp7456OrMax7456},
      {"max7456", ProbedChip::kDp7456OrMax7456}};
  for (const auto& [name, kind] : cases) {
    Rig rig(name);
    EXPECT_EQ(Probe(rig.bus(), rig.clock()).chip, kind);
    rig.Start().osd().Print(kTopLeft, "STAYS");
    rig.Flush();
    const sim::Registers settings = rig.chip().settings();

    const ProbeResult result = Probe(rig.bus(), rig.clock());
    ASSERT_OK(result.status);
    EXPECT_EQ(result.chip, kind);
    EXPECT_EQ(rig.chip().settings(), settings);
    EXPECT_EQ(rig.chip().screen().RowText(0), "STAYS");
    EXPECT_EQ(
        rig.chip().counters().nvm_stores + rig.chip().counters().sram_stores,
        0);
  }
}

TEST(Probe, DoesNotLetTheChipDeferTurningItsDisplayOff) {
  class Vm0Writes final : public sim::WireObserver {
   public:
    std::vector<int> values;

   private:
    void OnSelect(sim::Time /*time*/, Hertz /*clock*/) override { bytes_ = {}; }
    void OnByte(std::uint8_t mosi, std::uint8_t /*miso*/, sim::Time /*start*/,
                sim::Time /*end*/) override {
      bytes_.push_back(mosi);
    }
    void OnDeselect(sim::Time /*time*/) override {
      if (bytes_.size() == 2 && bytes_[0] == 0) values.push_back(bytes_[1]);
    }
    std::vector<int> bytes_;
  } writes;
  Rig rig("dp7456");
  ASSERT_OK(rig.osd().Configure({.show_at_vsync = true}));
  rig.Start().bus().SetObserver(&writes);
  ASSERT_OK(Probe(rig.bus(), rig.clock()).status);
  EXPECT_EQ(writes.values, std::vector({0x40, 0x4C}));
}

TEST(Probe, NamesWhyItFoundNothing) {
  Rig rig("at7456e");
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    rig.chip().PowerOff(miso);
    const ProbeResult result = Probe(rig.bus(), rig.clock());
    EXPECT_CAUSE(result.status, Cause::kNoChip);
    EXPECT_EQ(result.chip, ProbedChip::kNone);
  }
  rig.bus().FailAfterBatches(1);
  EXPECT_CAUSE(Probe(rig.bus(), rig.clock()).status, Cause::kBusError);
  rig.bus().Stall();
  EXPECT_CAUSE(Probe(rig.bus(), rig.clock()).status, Cause::kTimeout);

  Rig blind("at7456e", {.bus = {.profile = {.can_read = false}}});
  EXPECT_CAUSE(Probe(blind.bus(), blind.clock()).status, Cause::kCannotRead);
}

}  // namespace
}  // namespace osdkit
