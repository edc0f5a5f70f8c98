#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/text_files.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;

Host Running(const ModelOptions& options = {}) {
  Host host("ms6469", options);
  host.Send(std::string(kModeWords) + "1C +2000");
  return host;
}

TEST(Ms6469, WritesCharactersUntilTheEndMarkOrTheEndOfTheSelect) {
  Host host = Running();
  host.Send(
      "88 22 +2000 C0 18 +12000 19 +12000 7F +2000 C2 00 +12000 10 +12000");
  host.Send("89 77 +2000 C0 2A");
  EXPECT_EQ(host->screen().RowText(1), "  HI0");
  EXPECT_EQ(ToExpect(*host), "1 2 - 18 19\n1 4 b 00\n11 23 - 2A\n");
  EXPECT_EQ(host.Broken(), "");
}

TEST(Ms6469, TheRomReadsAsItsTable) {
  Host host("ms6469");
  host.Send("C0 09 +8000 0A +8000 0F +8000 10 +8000 1E +8000 1F +8000 20");
  EXPECT_EQ(host->screen().RowText(0), "9:, N\uFFFDP");
}

TEST(Ms6469, DecodesEverySetting) {
  Host host = Running();
  host.Send("1E +2000 34 +2000 82 25 +2000 91 07 +2000 98 43");
  const Registers expected = {{"D", 1},      {"LC", 1},  {"BL", 2},  {"BS", 2},
                              {"V", 17},     {"H", 5},   {"VPD", 1}, {"VC", 3},
                              {"S", 0b1000}, {"MODE", 1}};
  EXPECT_EQ(host->settings(), expected);
  EXPECT_EQ(host->visible_grid(), (Grid{11, 24, 0b1000}));
  EXPECT_EQ(host.Broken(), "");
}

TEST(Ms6469, AStrayZeroClearsTheScreenTheSizesAndTheMode) {
  Host host = Running();
  host.Send("34 +2000 98 40 +2000 C0 11 +20000 / 00 +874000 1C");
  EXPECT_EQ(host.CodeAt(0, 0), 0x7E);
  EXPECT_EQ(host.Register("S"), 0);
  EXPECT_EQ(host.Register("BS"), 2);
  EXPECT_FALSE(host->display_on());
  EXPECT_EQ(host.Broken(), "warning operating-mode-missing");
}

TEST(Ms6469, TheModeWordsCountOnlyInOrder) {
  Host host("ms6469");
  host.Send("B0 D1 +2000 B0 F1 +2000 B0 02 +2000 B0 D1 +2000");
  EXPECT_EQ(host.Register("MODE"), 0);
  host.Send(kModeWords);
  EXPECT_EQ(host.Register("MODE"), 1);
}

TEST(Ms6469, EveryBusyTimeFollowsTheOscillator) {
  struct Case {
    std::uint32_t megahertz;
    const char* before;
    int nanos;
    const char* after;
    const char* rule;
  };
  for (const Case& c : {
           Case{4, "30", 2'000, "30", "command-busy"},
           Case{4, "80 00", 2'000, "30", "command-busy"},
           Case{4, "00", 874'000, "30", "clear-busy"},
           Case{8, "00", 442'000, "30", "clear-busy"},
           Case{4, "14 +2000 C0 11", 7'250, "11", "character-busy"},
           Case{8, "14 +2000 C0 11", 4'625, "/ 30", "character-busy"},
           Case{4, "C0 11", 11'950, "11", "character-busy"},
           Case{4, "98 40 +2000 C0 11", 17'200, "7F", "character-busy"},
       }) {
    const auto broken = [&c](int nanos) {
      Host host = Running({.oscillator = Megahertz(c.megahertz)});
      host.Send(c.before + (" +" + std::to_string(nanos)) + ' ' + c.after);
      return host.Broken();
    };
    EXPECT_EQ(broken(c.nanos), "") << c.before;
    EXPECT_EQ(broken(c.nanos - 1), std::string("error ") + c.rule) << c.before;
  }
}

TEST(Ms6469, PowerOnTakesTenMicrosecondsMoreThanAClear) {
  Host host("ms6469", {}, Start::kPowerOn);
  host.Send("+883999 36");
  EXPECT_EQ(host.Register("BS"), 0);
  EXPECT_EQ(host.Broken(), "error power-on-busy");
  EXPECT_EQ(host->findings().front().too_early, Time(1));
}

TEST(Ms6469, OnlyAStrictModelDropsAnEarlyCharacter) {
  Host strict = Running();
  Host forgiving = Running(kForgiving);
  for (Host* host : {&strict, &forgiving}) host->Send("C0 11 12 +12000 13");
  EXPECT_EQ(strict->screen().RowText(0), "AC");
  EXPECT_EQ(forgiving->screen().RowText(0), "ABC");
}

TEST(Ms6469, ACharacterDuringVsyncMayNeedAWholeLine) {
  const auto send = [](Quirks quirks, const char* script) {
    Host host = Running({.quirks = quirks});
    host.WaitForVsync();
    host.Send(script);
    return host->screen().RowText(0) + ' ' + host.Broken();
  };
  constexpr Quirks kDrops = {.drops_characters_near_vsync = true};
  EXPECT_EQ(send({}, "C0 11 +69000 12"), "AB warning character-near-vsync");
  EXPECT_EQ(send(kDrops, "C0 11 +69000 12"), "A error character-near-vsync");
  EXPECT_EQ(send(kDrops, "C0 11 +69250 12"), "AB ");
}

TEST(Ms6469, ReportsEachMisuseAndLeavesTheScreenAlone) {
  const std::pair<const char*, const char*> cases[] = {
      {"10 +2000 C0 11", "error oscillator-stopped"},
      {"20", "error unknown-command"},
      {"90 04", "error unknown-command"},
      {"B0 00", "error unknown-command"},
      {"C0 91", "error unknown-command"},
      {"88", "error incomplete-command"},
      {"88 18", "error address-off-screen"},
      {"89 80", "error address-off-screen"},
      {"98 4C", "error address-off-screen"},
      {"88 17 +2000 C0 10 +12000 11", "warning past-row-end"},
  };
  for (const auto& [script, broken] : cases) {
    Host host = Running();
    host.Send(script);
    EXPECT_EQ(host.Broken(), broken) << script;
    EXPECT_EQ(ToExpect(*host), "") << script;
  }
}

TEST(Ms6469, AClockAboveTheAssumedLimitIsOnlyAWarning) {
  Host host("ms6469");
  host.SetByteTime(Time(800));
  host.Send("C0 11");
  EXPECT_EQ(host.CodeAt(0, 0), 0x11);
  EXPECT_EQ(host.Broken(), "warning clock-too-fast");
}

TEST(Ms6469, ABrownoutLosesTheModeWithoutBlamingTheHost) {
  Host host = Running();
  host->Brownout();
  host.Send("C0 11 11");
  host.Wait(50ms);
  host.Send("1C");
  EXPECT_EQ(ToExpect(*host), "");
  EXPECT_FALSE(host->display_on());
  EXPECT_EQ(host.Broken(), "");
}

}  // namespace
}  // namespace osdkit::sim
