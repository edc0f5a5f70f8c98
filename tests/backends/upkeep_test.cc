// What a 7456's health checks and repaints send, and what they tell.

#include <chrono>
#include <cstdint>
#include <string>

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
