// Boards that have another 7456 than their firmware names, or one that differs
// from its datasheet where shipping drivers would not notice.

#include <algorithm>
#include <chrono>
#include <ostream>
#include <string>
#include <tuple>
#include <vector>

#include "osdkit/install.h"
#include "osdkit/probe.h"
#include "rig.h"

namespace osdkit {
namespace {

using sim::Quirks;
using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr char kScreen[] = "\n\n HELLO\n\n\n\n\n\n\n\n\n\n\n\n\n\n";

bool ShowsHello(Rig& rig) {
  return rig.chip().display_on() && rig.chip().screen().Text() == kScreen;
}

// The class, the fitted chip, and whether MISO is wired.
using MixedBoard =
    testing::TestWithParam<std::tuple<std::string, std::string, bool>>;

TEST_P(MixedBoard, StartsDrawsAndInstallsOrRefusesBeforeAnyDamage) {
  const auto& [named, fitted, miso] = GetParam();
  Rig rig(named, {.bus = {.profile = {.can_read = miso}},
                  .fitted = fitted,
                  .reset_pin = true,
                  .upkeep = {}});
  const auto glyphs = TestGlyphs(rig.osd().capabilities().glyphs);
  if (named == "at7456e" && fitted != named && miso) {
    ASSERT_OK(SetFont(rig.osd(), Font(glyphs)));
    EXPECT_CAUSE(rig.osd().Init(), Cause::kWrongChip);
    rig.RunFrames(100);
    EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
    return;
  }
  rig.Start().osd().Print({2, 1}, "HELLO");
  rig.Flush();
  EXPECT_TRUE(ShowsHello(rig));
  EXPECT_EQ(rig.chip().counters().resets, 2) << "by the pin and by software";

  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs), {.verify = miso}));
  const std::size_t held = std::min(glyphs.size(), rig.chip().glyphs().size());
  EXPECT_TRUE(Holds(rig, {glyphs.data(), held}, 0));
  EXPECT_TRUE(rig.chip().display_on());
}

INSTANTIATE_TEST_SUITE_P(
    All, MixedBoard,
    testing::Combine(testing::Values("at7456e", "dp7456", "max7456"),
                     testing::Values("at7456e", "dp7456", "max7456"),
                     testing::Bool()));

struct Oddity {
  const char* name;
  Quirks quirks;

  friend void PrintTo(const Oddity& odd, std::ostream* out) {
    *out << odd.name;
  }
};

constexpr Oddity kOddities[] = {
    {"DmmReadsBusy", {.dmm_reads_busy = true}},
    {"DmmReadsBusyAndNothingClears",
     {.dmm_reads_busy = true, .ignores_clear = true}},
    {"DmmReadsIdle", {.dmm_reads_idle = true}},
    {"StatReadsResetting", {.stat_reads_resetting = true}},
    {"StatReadsBusy", {.stat_reads_busy = true}},
    {"StatReadsIdle", {.stat_reads_idle = true}},
    {"EveryFlagIsStuck",
     {.dmm_reads_busy = true,
      .stat_reads_resetting = true,
      .stat_reads_busy = true}},
    {"StatLacksSyncPulses", {.stat_lacks_sync_pulses = true}},
    {"DmdoReadsZero", {.dmdo_reads_zero = true}},
    {"CmalReadsZero", {.cmal_reads_zero = true}},
    {"TrimReadsUnsteady", {.trim_reads_unsteady = true}},
    {"SlowReset", {.slow_reset = true}},
    {"SlowCharacterMemory", {.slow_character_memory = true}},
};

class OddRig : public Rig {
 public:
  OddRig(const char* chip, const Oddity& odd, const RigOptions& options = {})
      : Rig(chip, With(options, odd.quirks)) {}
  OddRig(const OddRig&) = delete;
  OddRig& operator=(const OddRig&) = delete;

  // Only by trying too early can a driver learn that a chip is slow.
  ~OddRig() {
    for (const sim::Finding& finding : chip().findings()) {
      const bool excused = (finding.rule == sim::Rule::kSoftwareResetBusy &&
                            chip().quirks().slow_reset) ||
                           (finding.rule == sim::Rule::kLoadBusy &&
                            chip().quirks().slow_character_memory);
      EXPECT_TRUE(excused) << finding;
    }
    chip().ClearFindings();
  }

 private:
  static RigOptions With(RigOptions options, const Quirks& quirks) {
    options.model.quirks = quirks;
    return options;
  }
};

using OddChip = testing::TestWithParam<Oddity>;

TEST_P(OddChip, IsFoundStartsDrawsErasesAndInstalls) {
  for (const char* chip : {"at7456e", "dp7456", "max7456"}) {
    SCOPED_TRACE(chip);
    // Nothing else tells that there is a second page.
    const bool two_pages = chip[0] == 'a' && !GetParam().quirks.cmal_reads_zero;
    OddRig rig(chip[0] == 'a' && !two_pages ? "dp7456" : chip, GetParam(),
               {.fitted = chip, .blanking = RigOptions::Blanking::kByStatus});
    const int trim = rig.Register("OSDBL") & 0x0F;
    EXPECT_EQ(Probe(rig.bus(), rig.clock()).chip,
              two_pages ? ProbedChip::kAt7456e : ProbedChip::kDp7456OrMax7456);
    rig.Start();
    EXPECT_FALSE(rig.osd().health().slow_clock);

    for (const EraseTime time : {EraseTime::kNow, EraseTime::kAtVsync}) {
      rig.osd().Print({7, 7}, "GONE");
      rig.Flush();
      ASSERT_OK(rig.osd().display_memory()->Erase(time));
      rig.osd().Print({2, 1}, "HELLO");
      rig.Flush();
      rig.RunFrames(2);
      EXPECT_TRUE(ShowsHello(rig));
    }

    const auto glyphs = TestGlyphs(4);
    ASSERT_OK(InstallFont(rig.osd(), Font(glyphs, Glyph{200})));
    EXPECT_TRUE(Holds(rig, glyphs, 200));
    EXPECT_EQ(rig.chip().counters().nvm_stores, 4);
    EXPECT_TRUE(ShowsHello(rig));
    EXPECT_EQ(rig.Register("OSDBL") & 0x0F, trim);
  }
}

TEST_P(OddChip, OutlivesABusErrorAndIsBackWithinTwoFramesOfABrownout) {
  OddRig rig("dp7456", GetParam(), {.upkeep = {}});
  rig.Start().osd().Print({2, 1}, "HELLO");
  rig.bus().FailAfterBytes(3);
  rig.RunFrames(2);
  EXPECT_TRUE(ShowsHello(rig));
  EXPECT_EQ(rig.osd().health().recoveries, 0U);

  rig.chip().Brownout(milliseconds(50));
  rig.RunFrames(3 + 2);
  EXPECT_TRUE(ShowsHello(rig));
}

TEST_P(OddChip, IsStartedInAnyLoopWhenItsPowerComesLate) {
  for (const sim::Time period :
       {milliseconds(1), milliseconds(20), milliseconds(1'000)}) {
    for (const Micros budget : {Micros(15), kUnlimited}) {
      OddRig rig("dp7456", GetParam(), {.reset_pin = true, .upkeep = {}});
      rig.chip().PowerOff();
      EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
      rig.osd().Print({2, 1}, "HELLO");
      rig.clock().Advance(seconds(2));
      rig.chip().PowerOn();
      const sim::Time end =
          rig.clock().time() + milliseconds(300) + 1'200 * period;
      while (!ShowsHello(rig) && rig.clock().time() < end) {
        rig.osd().Step(budget).status.IgnoreError();
        rig.clock().Advance(period);
      }
      EXPECT_TRUE(ShowsHello(rig))
          << sim::ToString(period) << ", " << budget.count() << " us";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, OddChip, testing::ValuesIn(kOddities),
                         testing::PrintToStringParamName());

TEST(BlindStart, OutwaitsASlowReset) {
  Rig rig("at7456e", {.model = {.quirks = {.slow_reset = true}},
                      .bus = {.profile = {.can_read = false}}});
  ASSERT_OK(rig.Start().osd().display_memory()->Erase(EraseTime::kNow));
  rig.osd().Print({2, 1}, "HELLO");
  rig.Flush();
  EXPECT_TRUE(ShowsHello(rig));
}

TEST(StuckFlag, DoesNotPassAChipThatIsReallyBusy) {
  Rig rig("dp7456", {.model = {.quirks = {.store_never_ends = true}}});
  EXPECT_CAUSE(WriteGlyph(rig.Start().osd(), Glyph{9}, TestGlyphs(1)[0]),
               Cause::kTimeout);
  EXPECT_CAUSE(Probe(rig.bus(), rig.clock()).status, Cause::kTimeout);
  EXPECT_CAUSE(rig.osd().Init(), Cause::kTimeout);
  rig.chip().ClearFindings();
}

TEST(StuckFlag, IsBelievedAgainOnAChipThatWasOnlyBusyAtFirst) {
  Rig rig(
      "dp7456",
      {.model = {.quirks = {.dmm_reads_busy = true, .dmdo_reads_zero = true}}});
  EXPECT_CAUSE(rig.osd().Init(), Cause::kSelfTestFailed);
  rig.chip().SetQuirks({.dmdo_reads_zero = true});
  ASSERT_OK(rig.osd().Init());
}

TEST(StuckFlag, DoesNotPassAChipWhoseCellsCannotBeRead) {
  Rig rig(
      "dp7456",
      {.model = {.quirks = {.dmm_reads_busy = true, .dmdo_reads_zero = true}}});
  EXPECT_CAUSE(rig.osd().Init(), Cause::kSelfTestFailed);
}

TEST(UnreadableCells, AreNotReportedAsBlank) {
  Rig rig("dp7456", {.model = {.quirks = {.dmdo_reads_zero = true}}});
  EXPECT_FALSE(rig.Start().osd().health().lean_writes);
  Cell cell;
  EXPECT_CAUSE(rig.osd().display_memory()->Read({0, 0}, {&cell, 1}),
               Cause::kCannotRead);
}

TEST(UnreadableCells, AreNoExcuseForAClockThatIsTooFast) {
  for (int noise = 0; noise < 200; ++noise) {
    Rig rig("dp7456");
    rig.bus().GarbleAbove(Megahertz(4));
    // The chip is still deaf, so this only moves the noise on.
    const std::vector<std::uint8_t> bytes(1 + noise);
    const Burst burst = {.tx = bytes};
    ASSERT_OK(rig.bus().Start({{&burst, 1}}));
    EXPECT_FALSE(rig.osd().Init().ok()) << noise;
    rig.chip().ClearFindings();
  }
}

TEST(FalseSecondPage, FailsTheInstallAndLeavesTheFirstPageRight) {
  Rig rig("at7456e", {.model = {.quirks = {.keeps_unused_page_bit = true}},
                      .fitted = "dp7456"});
  const auto glyphs = TestGlyphs(512);
  EXPECT_CAUSE(InstallFont(rig.Start().osd(), Font(glyphs)),
               Cause::kVerifyFailed);
  EXPECT_TRUE(Holds(rig, {glyphs.data(), 256}, 0));
}

TEST(GlyphLoad, ThatAnotherFirmwareLeftOpenIsEndedWithoutAStore) {
  for (const int sent : {0, 20, kGlyphBytes}) {
    for (const bool probe : {false, true}) {
      Rig rig("at7456e", {.model = {.start = sim::Start::kIdle}});
      const std::uint8_t mode[] = {/*DMM*/ 0x04, 0x80};
      const std::vector<std::uint8_t> bytes(sent, 0x55);
      const Burst bursts[] = {{.tx = mode}, {.tx = bytes, .frame_bytes = 1}};
      ASSERT_OK(rig.bus().Start({{bursts, sent > 0 ? 2U : 1U}}));
      if (probe) {
        EXPECT_EQ(Probe(rig.bus(), rig.clock()).chip, ProbedChip::kAt7456e);
      }
      EXPECT_EQ(rig.Start().chip().counters().nvm_stores, 0);
    }
  }
}

}  // namespace
}  // namespace osdkit
