#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/mock.h"
#include "osdkit/ms6469.h"
#include "osdkit/widgets.h"
#include "shown.h"

namespace osdkit::mock {
namespace {

TEST(LargeText, IsFourGlyphsACharacterOnTheSecondPage) {
  SimulatedOsdDevice osd("at7456e");
  ASSERT_TRUE(SetFont(osd, kHudFont).ok());
  EXPECT_EQ(DrawLarge(osd, {0, 1}, "−7 m", {.blink = true}), DrawResult());
  EXPECT_EQ(Shown(osd), " -□7□  M□\n □□□□  □□");
  EXPECT_THAT(osd, ShowsGlyphAt({0, 3}, Glyph{0x158}, Style{.blink = true}));
  EXPECT_THAT(osd, ShowsGlyphAt({1, 4}, Glyph{0x15B}));
  DrawLarge(osd, {0, 1}, "    ");
  EXPECT_EQ(Shown(osd), "");
}

TEST(LargeText, IsPlainWhereItCannotBeLarge) {
  SimulatedOsdDevice osd("at7456e");
  ASSERT_TRUE(SetFont(osd, kHudFont).ok());
  DrawLarge(osd, {0, 0}, "1=2");
  DrawLarge(osd, {1, 0}, "3\n4");
  EXPECT_EQ(DrawLarge(osd, {3, 0}, std::string(33, '5')).clipped, 3);
  EXPECT_EQ(DrawLarge(osd, {4, 0}, "6\xFF").status, Cause::kInvalidUtf8);
  EXPECT_EQ(DrawLarge(osd, {4, 0}, ""), DrawResult());
  EXPECT_EQ(Shown(osd), "1=2\n3\n4\n" + std::string(30, '5'));
}

OSDKIT_CHIP_TEST(LargeText, LosesNoSignOfANumberOrATime) {
  osd.SetStrictness(Strictness::kStrict);
  DrawLarge(osd, kCenter, "+1,2.3 -4:5A");
  EXPECT_THAT(Shown(osd), testing::HasSubstr("1,2.3 -4:5A"));
  EXPECT_THAT(osd, NothingLost());
}

void DrawFrame(OsdDevice& osd) {
  osd.Clear();
  osd.Print(kBottomLeft.Up(1), "A");
  DrawLarge(osd, {1, 4}, "12");
  osd.Print(kBottomLeft, "B");
  DrawLarge(osd, kTopRight.Down(1), "34");
}

OSDKIT_CHIP_TEST(LargeText, SendsNothingInAFrameLikeTheLast) {
  ASSERT_TRUE(osd.SetUpkeep(kNoUpkeep).ok());
  DrawFrame(osd);
  ASSERT_TRUE(osd.Flush().ok());
  const auto sent = osd.rig().bus_time();
  DrawFrame(osd);
  ASSERT_TRUE(osd.Flush().ok());
  EXPECT_EQ(osd.rig().bus_time(), sent);
}

// On the real backend, and on the fake.
class LargeRow : public testing::TestWithParam<bool> {
 protected:
  std::uint32_t DoubleRowsShown() {
    EXPECT_TRUE(osd.Flush().ok());
    return osd.shown().grid().double_rows;
  }

  SimulatedOsdDevice real{"ms6469"};
  FakeOsdDevice fake{"ms6469"};
  TestDevice& osd = GetParam() ? static_cast<TestDevice&>(real) : fake;
};
INSTANTIATE_TEST_SUITE_P(RealAndFake, LargeRow, testing::Bool());

TEST_P(LargeRow, LastsAsLongAsItIsDrawn) {
  DrawFrame(osd);
  EXPECT_EQ(Shown(osd), "\n  12      34\n\n\n\n\n\n\n\nA\nB");
  EXPECT_EQ(DoubleRowsShown(), 0b10U);
  EXPECT_THAT(osd, NothingLost());
  osd.RunFor(std::chrono::seconds(1));
  EXPECT_EQ(DoubleRowsShown(), 0b10U);

  osd.Clear();
  osd.Print({1, 20}, "C");
  osd.Print(kBottomLeft, "D");
  EXPECT_EQ(DoubleRowsShown(), 0U);
  EXPECT_EQ(Shown(osd),
            "\n" + std::string(20, ' ') + "C" + std::string(10, '\n') + "D");
  EXPECT_EQ(osd.TakeEvents(), Events());
}

TEST_P(LargeRow, DoesNotFlickerWhenAStepComesInMidFrame) {
  for (const Micros budget : {Micros(200), kUnlimited}) {
    DrawFrame(osd);
    ASSERT_TRUE(osd.Flush().ok());
    osd.Clear();
    ASSERT_TRUE(osd.Configure({.white_level = Percent{90}}).ok());
    EXPECT_EQ(osd.grid().rows, 12);
    for (int step = 0; step < 5; ++step)
      ASSERT_TRUE(osd.Step(budget).status.ok());
    EXPECT_EQ(osd.shown().grid().double_rows, 0b10U);
  }
}

TEST_P(LargeRow, ReachesTheChipInALoopThatNeverEndsAFrame) {
  DrawLarge(osd, kTopLeft, "1");
  osd.RunFor(std::chrono::milliseconds(10));
  EXPECT_EQ(osd.shown().grid().double_rows, 1U);
}

TEST_P(LargeRow, KeepsAnotherAtTheBottom) {
  osd.Clear();
  DrawLarge(osd, kBottomLeft, "1");
  DrawLarge(osd, kTopLeft, "2");
  DrawLarge(osd, kBottomRight, "3");
  EXPECT_EQ(DoubleRowsShown(), 0b10'0000'0001U);
  EXPECT_THAT(osd, ShowsRow(9, "1          3"));
  EXPECT_THAT(osd, NothingLost());
}

TEST_P(LargeRow, IsNotTakenWhereSomethingWouldBeLost) {
  osd.Print(kTopRight, "BAT 11.1 V");
  DrawLarge(osd, kTopLeft, "123");
  DrawLarge(osd, {1, 0}, "1234567890123");
  EXPECT_EQ(DoubleRowsShown(), 0U);
  EXPECT_THAT(osd, ShowsRow(0, "123           BAT 11.1 V"));

  DrawLarge(osd, {2, 0}, "3");
  for (int row = 3; row < 12; ++row) osd.Print({row, 0}, "B");
  EXPECT_EQ(DoubleRowsShown(), 0U);
  osd.Print({5, 0}, " ");
  EXPECT_EQ(DoubleRowsShown(), 0b100U);
  EXPECT_THAT(osd, NothingLost());
}

TEST_P(LargeRow, KeepsItsNeighboursApartAndReadsAsTheyWereDrawn) {
  DrawLarge(osd, {2, 4}, "123");
  EXPECT_EQ(osd.Print({2, 10}, "KNOT"), DrawResult());
  osd.Print({10, 0}, "LOW");
  osd.Print(kBottomLeft, "LAND");
  EXPECT_EQ(Shown(osd), "\n\n  123 KNOT\n\n\n\n\n\n\nLOW\nLAND");
  EXPECT_EQ(osd.grid(), (Grid{12, 24}));
}

TEST_P(LargeRow, PlacesTextThatTheRomLacksAlike) {
  DrawLarge(osd, {0, 0}, "12");
  EXPECT_EQ(DrawLarge(osd, {0, 14}, "5%").missing, 1);
  EXPECT_EQ(Shown(osd), "12     5");
}

TEST_P(LargeRow, HasRoomForAHorizonInItsMiddle) {
  DrawLarge(osd, kMiddleLeft, "56");
  DrawLarge(osd, kMiddleRight, "120");
  DrawHorizon(osd, kCenter, {});
  EXPECT_EQ(Shown(osd), "\n\n\n\n\n56 ->0<- 120");
  EXPECT_THAT(osd, NothingLost());
}

TEST_P(LargeRow, DoesNotComeAndGoAsAHorizonMoves) {
  for (const int pitch : {0, 10, -20}) {
    osd.Clear();
    DrawHorizon(osd, kCenter, {.pitch = {pitch}});
    DrawLarge(osd, kMiddleLeft.Down(1), "56");
    EXPECT_EQ(DoubleRowsShown(), 1U << 6);
  }
}

TEST_P(LargeRow, LeavesTheUsersOwnRowsDouble) {
  ASSERT_TRUE(osd.row_sizes()->Set(0, RowSize::kDouble).ok());
  DrawLarge(osd, {0, 0}, "1");
  DrawLarge(osd, {2, 0}, "2");
  DrawLarge(osd, {4, 0}, "3");
  EXPECT_EQ(DoubleRowsShown(), 0b1'0101U);
  ASSERT_TRUE(osd.row_sizes()->Set(4, RowSize::kDouble).ok());
  osd.Clear();
  EXPECT_EQ(DoubleRowsShown(), 0b1'0001U);
}

TEST_P(LargeRow, ComesBackAfterALossOfPower) {
  DrawFrame(osd);
  const std::string before = Shown(osd);
  osd.SetFault(Fault::kNoPower);
  osd.SetFault(Fault::kNone);
  osd.RunFor(std::chrono::seconds(10));
  EXPECT_EQ(Shown(osd), before);
  EXPECT_EQ(DoubleRowsShown(), 0b10U);
}

template <Footprint kFootprint>
std::string ShownWith() {
  SimulatedOsdDevice osd("ms6469", {}, {.make_backend = [](sim::Board& board) {
                           return std::make_shared<BasicMs6469<kFootprint>>(
                               board.bus(), board.clock());
                         }});
  DrawLarge(osd, {0, 2}, "12");
  return Shown(osd);
}

TEST(LargeText, IsPlainInAFootprintWithoutRowSizesOrASentCopy) {
  EXPECT_EQ(ShownWith<Footprint{.row_sizes = false}>(), "  12");
  EXPECT_EQ(ShownWith<Footprint{.sent_copy = SentCopy::kOff}>(), "  12");
}

}  // namespace
}  // namespace osdkit::mock
