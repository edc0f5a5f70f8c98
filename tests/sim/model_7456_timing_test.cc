// The 7456 models' busy times, resets and video timing.

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""ns;
using std::chrono_literals::operator""us;

// An access is timed after its address byte.
constexpr Time kAddressByte = 800ns;

struct BusyCase {
  const char* chip;
  const char* rule;
  const char* start;
  const char* poll;
  Time length;
  Time fixed_wait;
};

class BusyTimes : public testing::TestWithParam<BusyCase> {
 protected:
  // Starts the operation, and then writes VM0 `delay` later.
  static Host WriteAfter(Time delay, const ModelOptions& options = {}) {
    Host host(GetParam().chip, options);
    host.Send(GetParam().start);
    host.Wait(delay - kAddressByte);
    host.Send("00 40");
    return host;
  }
  static std::string Broken(const char* severity) {
    return severity + std::string(" ") + GetParam().rule;
  }
};

constexpr char kOnThenOff[] = "00 08 +10000 00 00";

INSTANTIATE_TEST_SUITE_P(
    Sim, BusyTimes,
    testing::Values(
        BusyCase{"at7456e", "software-reset-busy", "00 02", "84", 28us, 40us},
        BusyCase{"at7456e", "clear-busy", "04 04", "84", 28us, 40us},
        BusyCase{"at7456e", "display-off-busy", kOnThenOff, "A0", 18us, 30us},
        BusyCase{"at7456e", "display-on-busy", "00 08", "A0", 4us, 10us},
        BusyCase{"at7456e", "store-busy", "08 A0", "A0", 4200us, 5ms},
        BusyCase{"at7456e", "load-busy", "08 50", "A0", 22us, 30us},
        BusyCase{"dp7456", "software-reset-busy", "00 02", "84", 28us, 40us},
        BusyCase{"dp7456", "clear-busy", "04 04", "84", 28us, 40us},
        BusyCase{"dp7456", "display-off-busy", kOnThenOff, "A0", 18us, 30us},
        BusyCase{"dp7456", "display-on-busy", "00 08", "A0", 4us, 10us},
        BusyCase{"dp7456", "store-busy", "08 A0", "A0", 3ms, 5ms},
        BusyCase{"dp7456", "load-busy", "08 50", "A0", 18us, 30us},
        BusyCase{"max7456", "store-busy", "08 A0", "A0", 10ms, 12ms}));

TEST_P(BusyTimes, AnAccessDuringItIsAnErrorThatOnlyAStrictModelDrops) {
  Host strict = WriteAfter(GetParam().length - 1ns);
  Host forgiving = WriteAfter(GetParam().length - 1ns, kForgiving);
  EXPECT_EQ(strict.Broken(), Broken("error"));
  EXPECT_EQ(forgiving.Broken(), Broken("error"));
  EXPECT_EQ(strict->findings().front().too_early, 1ns);
  EXPECT_NE(strict.Register("VM0"), 0x40);
  EXPECT_EQ(forgiving.Register("VM0"), 0x40);
}

TEST_P(BusyTimes, OneBeforeTheFixedWaitIsAWarning) {
  Host host = WriteAfter(GetParam().length);
  EXPECT_EQ(host.Broken(), Broken("warning"));
  EXPECT_EQ(host.Register("VM0"), 0x40);
  EXPECT_EQ(WriteAfter(GetParam().fixed_wait - 1ns).Broken(),
            Broken("warning"));
  EXPECT_EQ(WriteAfter(GetParam().fixed_wait).Broken(), "");
}

TEST_P(BusyTimes, APollThatFindsItOverReplacesTheFixedWait) {
  Host host(GetParam().chip);
  host.Send(GetParam().start);
  host.Wait(GetParam().length);
  host.Read(GetParam().poll);
  host.Send("00 40");
  EXPECT_EQ(host.Broken(), "");
}

TEST(Timing7456, APollOfAnotherFlagOrOfABusyChipDoesNotCount) {
  Host host("at7456e");
  host.Send("04 04 +28000 A0 FF 06 01 +50000");
  EXPECT_EQ(host.Send("08 50 A0 FF +22000 09 01")[3] & 0x20, 0x20);
  EXPECT_EQ(host.Broken(), "warning clear-busy, warning load-busy");
}

TEST(Timing7456, AMax7456NeedsNoneOfTheClonesWaits) {
  Host host("max7456");
  host.Send("00 08 00 00 09 01 08 50 0A 00 C0 FF 04 04 +9000 07 41");
  EXPECT_EQ(host.Broken(), "");
  host.Send("04 04 +8000 07 41");
  EXPECT_EQ(host.Broken(), "error clear-busy");
}

TEST(Timing7456, EachFlagBlocksOnlyItsOwnRegisters) {
  Host host("at7456e");
  host.Send("08 A0 01 00 06 01 07 41 88 FF +5000000 04 04 09 01 02 00 84 FF");
  host.Send("+40000 00 40 00 44 09 02");
  EXPECT_EQ(host.Broken(), "");
}

TEST(Timing7456, ReadsAreForbiddenDuringASoftwareResetAndOfAGlyphBeingLoaded) {
  Host host("at7456e");
  EXPECT_EQ(host.Send("00 02 80 FF +100000").back(), 0x02);
  EXPECT_NE(host.Send("08 50 C0 FF").back(), 0x55);
  EXPECT_EQ(host.Broken(), "error software-reset-busy, error load-busy");
}

TEST(Timing7456, OnlyStatMayBeReadDuringPowerOn) {
  Host host("dp7456", {}, Start::kPowerOn);
  host.Wait(38ms);
  EXPECT_EQ(host.Read("A0") & 0x60, 0x60);
  EXPECT_EQ(host.Broken(), "");
  host.Send("01 00 +1000000");
  EXPECT_EQ(host.Read("A0") & 0x60, 0x00);
  EXPECT_EQ(host.Read("81"), 0x47);
  EXPECT_EQ(host.Broken(), "error power-on-busy");
}

TEST(Timing7456, TheResetPinNeedsAMicrosecondAndThenActsAsPowerOn) {
  Host host("at7456e");
  const auto pulse = [&](Time length) {
    host->SetResetPin(Level::kLow);
    host.Wait(length);
    host->SetResetPin(Level::kHigh);
  };
  host.Send("07 41");
  pulse(999ns);
  EXPECT_EQ(host.CodeAt(0, 0), 0x41);
  pulse(1us);
  EXPECT_EQ(host.CodeAt(0, 0), 0x00);
  host.Send("07 41");
  EXPECT_EQ(host.Broken(), "error reset-pulse-too-short, error power-on-busy");
}

TEST(Timing7456, AClearDeferredToVsyncStaysBusyUntilThen) {
  Host host("at7456e");
  host.Send("07 41 04 06 +1000000");
  EXPECT_EQ(host.Read("84") & 0x04, 0x04);
  EXPECT_EQ(host.CodeAt(0, 0), 0x41);
  host.WaitForVsync();
  EXPECT_EQ(host.CodeAt(0, 0), 0x00);
  EXPECT_EQ(host.Read("84") & 0x04, 0x04);
  host.Send("+40000 07 42");
  EXPECT_EQ(host.Broken(), "warning clear-busy");
}

TEST(Timing7456, VsyncStartsTheBlankingOfEachStandard) {
  struct Case {
    Video video;
    Time field;
    Time blanking;
  };
  for (const Case& standard : {Case{Video::kPal, 20ms, 1440us},
                               Case{Video::kNtsc, 16'683'333ns, 1080us}}) {
    Host host("at7456e", {.video = standard.video});
    host.Send("00 08");
    host.WaitForVsync();
    const Time fall = host->LastVsync().value();
    EXPECT_EQ(host.Read("A0") & 0x10, 0x00);
    host->AdvanceTo(fall + 200us);
    EXPECT_EQ(host.Read("A0") & 0x10, 0x10);
    host->AdvanceTo(fall + standard.blanking - 1us);
    host.Send("07 41 07 42");
    EXPECT_EQ(host->counters().cell_writes, 2);
    EXPECT_EQ(host->counters().writes_outside_blanking, 1);
    host.WaitForVsync();
    EXPECT_EQ(host->LastVsync(), fall + standard.field);
  }
}

TEST(Timing7456, WithoutVideoOnlyExternalSyncStopsVsync) {
  Host host("at7456e", {.video = Video::kNone});
  host.Wait(40ms);
  EXPECT_TRUE(host->LastVsync());
  host.Send("00 20");
  EXPECT_FALSE(host->LastVsync());
}

TEST(Timing7456, AClockUpToATenthTooFastIsOneWarningAndBeyondThatAnError) {
  for (const auto& [byte_time, broken] : {std::pair(800ns, ""),
                                          {799ns, "warning clock-too-fast"},
                                          {727ns, "warning clock-too-fast"},
                                          {726ns, "error clock-too-fast"}}) {
    Host host("max7456");
    host.SetByteTime(byte_time);
    host.Send("01 00 / 02 00");
    EXPECT_EQ(host.Broken(), broken);
    for (const Finding& finding : host->findings()) {
      EXPECT_EQ(finding.count, finding.severity == Severity::kError ? 4 : 1);
    }
  }
}

TEST(Findings, AreGroupedByRuleWithTheFirstTimeAndTheWorstCase) {
  Host host("at7456e");
  host.Send("+1000000 00 08 +10000 00 00 09 01 0A 00");
  ASSERT_EQ(host->findings().size(), 1);
  EXPECT_EQ(ToString(host->findings().front()),
            "error: display-off-busy, 2 times, first at 1.014 ms (CMAH), up to "
            "17.2 us too early\n  Why:  " +
                std::string(Reason(Rule::kDisplayOffBusy)) +
                "\n  Cure: Wait 30 us after clearing VM0[3], or poll STAT[5].");
}

TEST(Findings, EveryRuleHasAReasonAndACure) {
  for (int i = 0; i <= static_cast<int>(Rule::kOperatingModeMissing); ++i) {
    EXPECT_NE(Reason(static_cast<Rule>(i)), "") << i;
    EXPECT_NE(Cure(static_cast<Rule>(i)), "") << i;
  }
}

TEST(Time, PrintsInTheUnitThatSuitsIt) {
  EXPECT_EQ(ToString(0ns), "0 ns");
  EXPECT_EQ(ToString(10us), "10 us");
  EXPECT_EQ(ToString(-4200us), "-4.2 ms");
  EXPECT_EQ(ToString(100'000'000'001ns), "100.000000001 s");
}

}  // namespace
}  // namespace osdkit::sim
