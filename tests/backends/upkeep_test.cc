// What a 7456's health checks and repaints send, and what they tell.

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "rig.h"

namespace osdkit {
namespace {

using ::std::chrono::milliseconds;
using ::std::chrono::seconds;
using ::testing::HasSubstr;
using ::testing::Not;

// What one whole repaint sends.
std::string Repaint(Rig& rig) {
  std::string wire;
  for (int frame = 0; frame < 225; ++frame) {
    rig.clock().Advance(milliseconds(20));
    wire += rig.Flush() + " / ";
  }
  return wire;
}

// Writes to the chip as noise or another driver would.
void Disturb(Rig& rig, std::uint8_t address, std::uint8_t value) {
  const std::uint8_t bytes[] = {address, value};
  const Burst burst = {.tx = bytes};
  ASSERT_OK(rig.bus().Start({{&burst, 1}}));
  ASSERT_EQ(rig.bus().Poll(), Status());
}

TEST(Upkeep, RewritesVm0OnlyWhereItCannotBeChecked) {
  Rig readable("at7456e", {.upkeep = {}});
  readable.Start().Flush();
  EXPECT_THAT(Repaint(readable), Not(HasSubstr("00 48")));

  Rig blind("at7456e", {.bus = {.profile = {.can_read = false}}, .upkeep = {}});
  blind.Start().Flush();
  EXPECT_THAT(Repaint(blind), HasSubstr("00 48"));
}

TEST(Upkeep, ARepaintRestoresEveryRegisterHoweverRareTheChecksAre) {
  for (const Micros check_period : {seconds(0), seconds(600)}) {
    for (const std::uint8_t address :
         std::vector<std::uint8_t>{0x00, 0x01, 0x02, 0x03, 0x0C, 0x1F, 0x6C}) {
      Rig rig("at7456e", {.upkeep = {.check_period = check_period}});
      rig.Start().RunFrames(1);
      const sim::Registers settings = rig.chip().settings();
      Disturb(rig, address, address == 0x03 ? 0x11 : 0x10);
      ASSERT_NE(rig.chip().settings(), settings) << +address;
      rig.RunFrames(250);
      EXPECT_EQ(rig.chip().settings(), settings) << +address;
    }
  }
}

TEST(Upkeep, WithChecksOffARepaintEndsARunThatNoiseBegan) {
  Rig rig("at7456e", {.upkeep = {.check_period = {}}});
  rig.Start().osd().Print(kTopLeft, "TOP");
  rig.Flush();
  Disturb(rig, /*DMM*/ 0x04, 0x80);
  ASSERT_TRUE(rig.chip().in_run());
  rig.RunFrames(30);
  EXPECT_FALSE(rig.chip().in_run());
  rig.chip().ClearFindings();
}

TEST(Upkeep, HealsTheOtherByteOfACellThatIsAlwaysWaitingToBeSent) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto draw = [&](int step) {
    for (int col = 0; col < 4; ++col) {
      rig.osd().Put({0, 5 * col}, Glyph{0x100} + step % 100);
    }
  };
  rig.Start();
  draw(0);
  rig.Flush();
  rig.chip().CorruptCell({0, 0}, {Glyph{0}, {.invert = true}});
  for (int step = 1; step < 2'000; ++step) {
    draw(step);
    ASSERT_OK(rig.osd().Step(Micros(15)).status);
    rig.clock().Advance(milliseconds(20));
  }
  EXPECT_EQ(rig.chip().cell({0, 0}).style, Style());
}

TEST(Upkeep, ALoopWithAFixedRateIsDoneThoughTheRepaintNeverCatchesUp) {
  for (const sim::Time period : {milliseconds(1), milliseconds(1'000)}) {
    Rig rig("ms6469", {.upkeep = {}});
    rig.Start().clock().Advance(seconds(5));
    for (int not_done = 0, step = 0; step < 100; ++step) {
      const StepResult result = rig.osd().Step(Micros(200));
      not_done = result.done ? 0 : not_done + 1;
      ASSERT_LE(not_done, 1);
      ASSERT_EQ(result.wait, Micros(0));
      rig.clock().Advance(period);
    }
  }
}

TEST(Upkeep, ALoopThatStepsOnlyUntilItIsDoneIsRepaintedInTime) {
  for (const auto completion :
       {sim::Completion::kBlocking, sim::Completion::kLater}) {
    Rig rig("ms6469", {.bus = {.completion = completion}, .upkeep = {}});
    rig.Start().chip().Scramble();
    for (int frame = 0; frame < 230; ++frame) {
      const sim::Time end = rig.clock().time() + milliseconds(20);
      rig.osd().Print(kTopLeft, frame % 2 == 0 ? "1" : "2");
      for (StepResult step; !(step = rig.osd().Step(Micros(200))).done;) {
        rig.clock().Sleep(step.wait);
      }
      rig.clock().AdvanceTo(end);
    }
    EXPECT_EQ(rig.chip().screen().Text(), "2" + std::string(12, '\n'));
  }
}

TEST(Upkeep, InStandbyARepaintStopsTheOscillatorAgain) {
  Rig rig("ms6469", {.upkeep = {}});
  ASSERT_OK(rig.Start().osd().Configure({.standby = true}));
  rig.chip().Scramble();
  rig.RunFrames(230);
  EXPECT_EQ(rig.chip().screen().Text(), std::string(12, '\n'));
  EXPECT_EQ(rig.Register("LC"), 0);
}

TEST(Upkeep, ChecksForAResetBeforeANewVm0HidesItsSign) {
  Rig rig("at7456e",
          {.upkeep = {.check_period = seconds(60), .repaint_period = {}}});
  rig.Start().osd().Print(kTopLeft, "ARMED");
  rig.Flush();
  rig.chip().Brownout();
  rig.clock().Advance(milliseconds(60));

  ASSERT_OK(rig.osd().Configure({.video_standard = StandardChoice::kNtsc}));
  rig.RunFrames(1);
  EXPECT_EQ(rig.osd().health().recoveries, 1U);
  EXPECT_EQ(rig.chip().screen().RowText(0), "ARMED");
}

TEST(Upkeep, ReadsNothingWithASettingWhileChecksAreOff) {
  Rig rig("at7456e");
  rig.Start().Flush();
  ASSERT_OK(rig.osd().Configure({.video_standard = StandardChoice::kNtsc}));
  EXPECT_EQ(rig.Flush(), "00 08");
}

TEST(Upkeep, SendsAnOrdinarySettingWithTheCellsAndNoEarlyCheck) {
  Rig rig("at7456e",
          {.upkeep = {.check_period = seconds(60), .repaint_period = {}}});
  rig.Start().osd().Print(kTopLeft, "1");
  rig.Flush();
  ASSERT_OK(rig.osd().Configure({.offset = Offset{.right = 1}}));
  rig.osd().Print(kTopLeft, "2");
  EXPECT_EQ(rig.Flush(), "02 21 06 00 07 02");
}

TEST(Upkeep, ARepaintDoesNotTrustTheAddressThatTheChipWasLeftWith) {
  Rig rig("at7456e", {.upkeep = {}});
  rig.Start().osd().Print(kTopLeft, "TOP");
  rig.Flush();
  const std::string drawn = rig.chip().screen().Text();
  Disturb(rig, /*DMAH*/ 0x05, 0x01);
  for (int frame = 0; frame < 225; ++frame) {
    rig.RunFrames(1);
    ASSERT_EQ(rig.chip().screen().Text(), drawn) << "frame " << frame;
  }
}

TEST(Upkeep, LooksForAMissingChipOnceAPeriodHoweverOftenItIsFlushed) {
  Rig rig("at7456e", {.upkeep = {}});
  rig.Start().chip().PowerOff();
  rig.RunFrames(3);
  EXPECT_CAUSE(rig.osd().Flush(), Cause::kNoChip);
  rig.bus().ResetCounters();
  for (int i = 0; i < 10; ++i) EXPECT_CAUSE(rig.osd().Flush(), Cause::kNoChip);
  EXPECT_EQ(rig.bus().counters().batches, 0);
}

TEST(Upkeep, TellsOnceThatARunningChipWasLostAndOnceThatItIsBack) {
  Rig rig("at7456e", {.upkeep = {}});
  rig.Start().RunFrames(1);
  rig.osd().TakeEvents();
  rig.chip().PowerOff();
  rig.RunFrames(2);
  EXPECT_EQ(rig.osd().TakeEvents(), Events{.chip_lost = true});
  rig.RunFrames(10);
  EXPECT_EQ(rig.osd().TakeEvents(), Events());
  rig.chip().PowerOn();
  rig.RunFrames(10);
  EXPECT_EQ(rig.osd().TakeEvents(), Events{.recovered = true});
}

}  // namespace
}  // namespace osdkit
