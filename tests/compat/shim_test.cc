// Bytes are written as the datasheet's tables show them: "00 48" is VM0 = 48.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <string>

#include "shim_rig.h"

namespace osdkit::compat_test {
namespace {

using std::chrono::microseconds;
using std::chrono::milliseconds;
using testing::EndsWith;
using testing::IsEmpty;
using testing::StartsWith;

constexpr int kIdle = OSDKIT_SHIM_CHIP_IS_IDLE;

// What reaches a strict chip, which must have nothing to report.
std::string Wire(std::string_view selects, RigOptions options = {}) {
  ShimRig rig(options);
  rig.Send(selects);
  EXPECT_THAT(rig.chip().findings(), IsEmpty()) << selects;
  return rig.wire();
}

TEST(Shim, AppliesEveryRowOfTheTimingTable) {
  for (const std::uint32_t step : {0, 1}) {
    const RigOptions options = {.clock_step_us = step};
    const auto wire = [&](const char* text) { return Wire(text, options); };
    EXPECT_EQ(wire("00 02 / A0 FF"), "00 02 / +100 A0 FF / ");
    EXPECT_EQ(wire("04 04 05 00"), "04 04 +40 05 00 / ");
    EXPECT_EQ(wire("04 06 05 00"), "04 06 +20040 05 00 / ");
    EXPECT_EQ(wire("00 08 00 00 09 00"), "00 08 +10 00 00 +30 09 00 / ");
    EXPECT_EQ(wire("08 A0 00 08"), "08 A0 +5000 00 08 / ");
    EXPECT_EQ(wire("08 5F C0 FF"), "08 5F +30 C0 FF / ");
  }
}

TEST(Shim, WaitsForPowerOnAndForTheResetPin) {
  ShimRig rig({.shim_options = 0});
  rig.Wait(milliseconds(20));
  rig.Send("01 47");
  EXPECT_EQ(rig.wire(), "+30004 01 47 / ");

  rig.Send("05 00 06 00 04 01");
  rig.chip().SetResetPin(Level::kLow);
  rig.Wait(microseconds(1));
  rig.chip().SetResetPin(Level::kHigh);
  osdkit_shim_note_reset(&rig.shim());
  rig.Send("08 50 / 09 00");
  EXPECT_THAT(rig.wire(), EndsWith("+50000 08 50 / +30 09 00 / "));
  EXPECT_THAT(rig.chip().findings(), IsEmpty());
}

TEST(Shim, AllowsForADisplayLeftOnBeforeTheHostRestarted) {
  EXPECT_THAT(Wire("00 00 09 00", {.shim_options = 0}),
              EndsWith("00 00 +30 09 00 / "));
}

TEST(Shim, AllowsForAMax7456sStoreWhereAnyChipMayBeFitted) {
  for (const char* chip : {"max7456", "at7456e", "dp7456"}) {
    EXPECT_EQ(
        Wire("08 A0 09 00", {.chip = chip, .shim_chip = OSDKIT_SHIM_ANY_CHIP}),
        "08 A0 +15000 09 00 / ");
  }
  EXPECT_EQ(
      Wire("08 A0 09 00", {.chip = "dp7456", .shim_chip = OSDKIT_SHIM_DP7456}),
      "08 A0 +5000 09 00 / ");
}

TEST(Shim, HoldsBackOnlyAnAccessThatNeedsIt) {
  for (const std::string free : {
           "08 A0 01 47 04 40 05 00 06 00 07 41 B0 FF 10 01 89 FF 80 FF / ",
           "04 04 09 00 08 50 02 20 85 FF / ",
           "00 00 00 40 09 00 08 00 09 00 / ",
       }) {
    EXPECT_EQ(Wire(free), free);
  }
  EXPECT_EQ(Wire("04 44 B0 FF"), "04 44 +40 B0 FF / ");
  EXPECT_EQ(Wire("04 04 00 00"), "04 04 +40 00 00 / ");
}

TEST(Shim, DoesNotWaitForACommandThatTheChipIgnores) {
  ShimRig rig;
  rig.Send("00 08 / 08 A0 / 00 00");
  EXPECT_EQ(rig.waited_us(), 10);
}

TEST(Shim, WaitsOnlyForTheTimeThatRemainsAlsoAcrossTheClocksWrap) {
  for (const std::uint32_t start : {0U, 0U - 1'000, 0U - 2}) {
    ShimRig rig({.clock_start_us = start});
    rig.Send("08 A0");
    rig.Wait(milliseconds(3));
    rig.Send("09 00");
    EXPECT_EQ(rig.waited_us(), 2'003);
    EXPECT_EQ(rig.shim().counters.waits, 1);
  }
}

// The second wait's count goes on through the first.
TEST(Shim, NeverEndsAWaitEarlyWhereverTheClockTicks) {
  for (const std::uint32_t step : {1, 2, 3, 4}) {
    for (int phase_ns = 0; phase_ns < 4'000; phase_ns += 300) {
      for (int gap_ns = 0; gap_ns < 9'000; gap_ns += 700) {
        ShimRig rig({.clock_step_us = step});
        const auto expect_in_time = [&](const char* access, sim::Time due) {
          rig.Wait(sim::Time(gap_ns));
          rig.Send(access);
          const sim::Time late = rig.chip().now() - sim::Time(800) - due;
          EXPECT_GE(late, sim::Time(0));
          EXPECT_LT(late, microseconds(20));
        };
        rig.Wait(sim::Time(phase_ns));
        rig.Send("08 A0");
        const sim::Time stored = rig.chip().now() + milliseconds(5);
        rig.Send("04 04");
        expect_in_time("05", rig.chip().now() + microseconds(40));
        expect_in_time("09", stored);
      }
    }
  }
}

TEST(Shim, DoesNotMistakeALongPauseForAShortOne) {
  ShimRig rig;
  rig.Send("08 A0");
  rig.Wait(microseconds(1 << 16));
  rig.Send("09 00");
  EXPECT_EQ(rig.waited_us(), 0);
}

TEST(Shim, WithoutAClockCountsItsOwnWaitsOnly) {
  ShimRig rig({.clock_step_us = 0});
  rig.Send("08 A0");
  rig.Wait(milliseconds(12));
  rig.Send("04 04 05 00 09 00");
  EXPECT_THAT(rig.wire(), EndsWith("04 04 +40 05 00 +4960 09 00 / "));
}

TEST(Shim, TrustsOnlyAPollThatSawTheChipReady) {
  for (const Route route : {Route::kBytes, Route::kBuffers}) {
    const auto waited = [route](const char* start, sim::Time pause,
                                const char* rest, bool has_miso = true) {
      ShimRig rig({.route = route, .clock_step_us = 0, .has_miso = has_miso});
      rig.Send(start);
      rig.Wait(pause);
      rig.Send(rest);
      return rig.waited_us();
    };
    EXPECT_EQ(waited("08 A0", microseconds(4'200), "A7 FF / 09 00"), 0);
    EXPECT_EQ(waited("08 A0", microseconds(4'100), "A0 FF / 09 00"), 5'000);
    EXPECT_EQ(waited("08 A0", milliseconds(9), "A0 FF / 09 00", false), 5'000);
    EXPECT_EQ(waited("08 A0", milliseconds(9), "84 FF / A0 / 09 00"), 5'000);
    EXPECT_EQ(waited("04 04", microseconds(28), "84 FF / 05 00"), 0);
    EXPECT_EQ(waited("04 04", microseconds(20), "84 FF / 05 00"), 40);
    EXPECT_EQ(waited("04 04", microseconds(28), "A0 FF / 05 00"), 40);
  }
  // Reads do not work during a run.
  ShimRig rig({.clock_step_us = 0});
  rig.Send("08 A0 04 01 A0 FF 07 FF 09 00");
  EXPECT_EQ(rig.waited_us(), 5'000);
}

TEST(Shim, TakesNoDataForACommand) {
  for (const std::string text : {
           "04 01 / 00 / 02 / 04 / 04 / 08 / A0 / FF / 09 00 05 00 / ",
           "04 01 07 00 07 02 07 08 07 A0 07 FF 09 00 05 00 / ",
           "B0 FF 00 02 20 09 00 / ",
           "FF / 02 00 / 02 20 / ",
       }) {
    EXPECT_EQ(Wire(text), text);
  }
}

TEST(Shim, KnowsWhereARunOrAReadEnds) {
  EXPECT_THAT(Wire("04 01 / 41 / FF / 08 50 / 09 00"),
              EndsWith("+30 09 00 / "));
  EXPECT_THAT(Wire("04 01 07 FF / 08 50 / 09 00"), EndsWith("+30 09 00 / "));
  EXPECT_THAT(Wire("04 05 / 08 50 / 09 00"), EndsWith("+30 09 00 / "));
  EXPECT_THAT(Wire("B0 FF FF 08 50 09 00"), EndsWith("+30 09 00 / "));
  EXPECT_THAT(Wire("04 40 B0 FF 08 50 09 00"), EndsWith("+30 09 00 / "));
  EXPECT_THAT(Wire("04 40 00 02 / B0 FF FF 08 50 09 00"),
              EndsWith("+30 09 00 / "));
}

TEST(Shim, CutsABufferAfterACommandButNeverInARun) {
  const RigOptions dma = {.route = Route::kBuffers};
  EXPECT_EQ(Wire("00 00 09 00 08 50 0A 00 C0 FF 0A 01 C0 FF", dma),
            "00 00 09 00 08 50 / +30 0A 00 C0 FF 0A 01 C0 FF / ");
  EXPECT_EQ(Wire("04 04 04 01 07 41 07 FF 04 00", dma),
            "04 04 / +40 04 01 07 41 07 FF 04 00 / ");
  ShimRig rig(dma);
  rig.Send("04 01 00 08 07 41 07 FF 00 00");
  EXPECT_THAT(rig.wire(), StartsWith("04 01 00 08 07 41 07 FF / +10 00 00"));
}

TEST(Shim, MasksTheAt7456esBitsOnlyWhenAsked) {
  const char* const kStray = "00 C0 0A 45 04 C0 05 02 07 FF 05 00 07 FF";
  for (const Route route : {Route::kBytes, Route::kBuffers}) {
    ShimRig rig({.route = route,
                 .shim_options = kIdle | OSDKIT_SHIM_MASK_AT7456E_BITS});
    rig.Send(kStray);
    rig.Send("05 02 04 41 / 50 / FF");
    EXPECT_EQ(rig.wire(),
              "00 40 0A 05 04 40 05 02 07 EF 05 00 07 FF / "
              "05 02 04 41 / 40 / FF / ");
    EXPECT_EQ(rig.shim().counters.masked_bytes, 5);
  }
  EXPECT_THAT(Wire(kStray, {.chip = "dp7456"}), StartsWith(kStray));
}

TEST(Shim, TurnsOnAutomaticBlackLevelAndKeepsTheTrim) {
  for (const Route route : {Route::kBytes, Route::kBuffers}) {
    ShimRig rig(
        {.route = route, .shim_options = kIdle | OSDKIT_SHIM_AUTO_BLACK_LEVEL});
    const int trim = rig.chip().registers().at("OSDBL") & 0b1111;
    rig.Send("00 48 05 00 06 00 04 01 / 41 / FF / 00 40 / 00 48");
    EXPECT_EQ(rig.chip().registers().at("OSDBL"), trim);
    EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph{'A'});
    EXPECT_EQ(rig.shim().counters.black_level_writes, 1);
    EXPECT_THAT(rig.chip().findings(), IsEmpty());
  }
}

TEST(Shim, LeavesBlackLevelAloneUnlessAskedAndAnswered) {
  EXPECT_EQ(Wire("00 48"), "00 48 / ");
  EXPECT_EQ(Wire("00 48", {.shim_options = kIdle | OSDKIT_SHIM_AUTO_BLACK_LEVEL,
                           .has_miso = false}),
            "00 48 / EC 00 / ");
}

}  // namespace
}  // namespace osdkit::compat_test
