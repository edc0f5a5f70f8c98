#include "osdkit/mock/matchers.h"

#include <string>

#include "explain.h"
#include "gmock/gmock-matchers.h"
#include "gtest/gtest-spi.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/simulated_osd_device.h"

namespace osdkit::mock {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Matchers : public testing::Test {
 protected:
  Matchers() {
    osd.Print(kTopLeft, "ALT 13");
    osd.Put(kTopRight, Glyph{0x90});
    osd.Print(kBottomRight, "LOW", kBlink);
    EXPECT_EQ(osd.Flush(), Cause::kOk);
  }

  FakeOsdDevice osd{kSmallChip};
};

TEST_F(Matchers, TextAtAPlaceMarksTheCellsThatDiffer) {
  EXPECT_THAT(osd, ShowsTextAt(kTopLeft, "ALT 13"));
  EXPECT_THAT(osd, ShowsTextAt(kBottomRight, "LOW"));
  EXPECT_EQ(Failure(osd, ShowsTextAt(kTopLeft, "ALT 12")),
            R"(which differs in 1 cell:
    expected      actual
    +----------+  +----------+
  0 |ALT 12    |  |ALT 13   □|
          ^             ^
  1 |          |  |          |
  2 |          |  |       LOW|
    +----------+  +----------+
row 0 col 5: expected "2", shows "3")");
}

TEST_F(Matchers, AFailureNamesTheExpectationAndTheDevice) {
  EXPECT_NONFATAL_FAILURE(
      EXPECT_THAT(osd, ShowsTextAt(kBottomCenter.Up(1), "OK", kBlink)),
      "Expected: shows \"OK\" (blink) at kBottomCenter.Up(1)\n"
      "  Actual: small_pal");
}

TEST_F(Matchers, TextThatWouldBeClippedDoesNotMatch) {
  EXPECT_THAT(Failure(osd, ShowsTextAt({2, 7}, "LOWER")),
              EndsWith("row 2 col 10-11: expected \"ER\", off the grid"));
  EXPECT_THAT(osd, ShowsTextAt({2, 7}, "LOW "));
  EXPECT_THAT(Failure(osd, ShowsTextAt({9, 0}, "  ")),
              EndsWith("row 9 col 0: expected 1 cell, off the grid"));
}

TEST_F(Matchers, TextAnywhereShowsTheNearestMiss) {
  EXPECT_THAT(osd, ShowsText("LT 1"));
  EXPECT_THAT(Failure(osd, ShowsText("LAW")),
              EndsWith("row 2 col 8: expected \"A\", shows \"O\""));
  EXPECT_THAT(Failure(osd, ShowsText("LOW", Style())),
              EndsWith("row 2 col 7-9: expected plain, shows blink"));
  EXPECT_EQ(Failure(osd, ShowsText("SPEED")), R"(which shows nothing like it:
    +----------+
  0 |ALT 13   □|
  1 |          |
  2 |       LOW|
    +----------+)");
}

TEST_F(Matchers, TextAnywhereDoesNotJoinRows) {
  osd.Print({1, 0}, "X");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, Not(ShowsText("□X")));
  EXPECT_THAT(osd, ShowsText("A\nX"));
}

TEST_F(Matchers, UnwantedTextIsMarked) {
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(osd, Not(ShowsText("LOW"))),
                          "  2 |       LOW|\n"
                          "            ^^^");
}

TEST_F(Matchers, ARowIsMatchedWhole) {
  EXPECT_THAT(osd, ShowsRow(0, "ALT 13   □"));
  EXPECT_THAT(osd, ShowsRow(1, ""));
  EXPECT_THAT(Failure(osd, ShowsRow(0, "ALT 13")),
              EndsWith("row 0 col 9: expected \" \", shows glyph 90"));
  EXPECT_THAT(Failure(osd, ShowsRow(3, "")), EndsWith("off the grid"));
}

TEST_F(Matchers, AScreenIsWrittenPlainOrFramed) {
  EXPECT_THAT(osd, ShowsScreen(R"(
ALT 13   □

       LOW)"));
  EXPECT_THAT(osd, ShowsScreen(R"(
      +----------+
      |ALT 13   □|
      ||
      |       LOW|
      +----------+
  )"));
  EXPECT_THAT(Failure(osd, ShowsScreen("ALT 13   □")),
              EndsWith("row 2 col 7-9: expected \"   \", shows \"LOW\""));
  EXPECT_THAT(Failure(osd, ShowsScreen("ALT 13   □\n\n       LOW\nMORE")),
              EndsWith("row 3 col 0-3: expected \"MORE\", off the grid"));
}

TEST_F(Matchers, AnEarlierScreenIsMatchedWithItsAttributesAndIcons) {
  const Screen before = osd.shown();
  EXPECT_THAT(osd, ShowsScreen(before));
  osd.Put(kTopRight, Glyph{0x91});
  osd.Print(kBottomRight, "LOW");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_NE(osd.shown(), before);
  EXPECT_THAT(Failure(osd, ShowsScreen(before)),
              EndsWith("row 0 col 9: expected glyph 90, shows glyph 91\n"
                       "row 2 col 7-9: expected blink, shows plain"));
}

TEST_F(Matchers, ScreensOfTwoGridsAreBothPrintedWhole) {
  const Screen pal = osd.shown();
  osd.SetVideo(VideoStandard::kNtsc);
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_EQ(Failure(osd, ShowsScreen(pal)),
            R"(which has 2 rows of 10 instead of 3 rows of 10:
    expected      actual
    +----------+  +----------+
  0 |ALT 13   □|  |ALT 13   □|
  1 |          |  |          |
  2 |       LOW|
            ^^^
    +----------+  +----------+
row 2 col 7-9: expected "LOW", off the grid)");
}

TEST_F(Matchers, AGlyphIsMatchedByItsCode) {
  EXPECT_THAT(osd, ShowsGlyphAt(kTopRight, Glyph{0x90}, Style()));
  EXPECT_THAT(Failure(osd, ShowsGlyphAt(kTopLeft, Glyph{0x90})),
              EndsWith("row 0 col 0: expected glyph 90, shows glyph 41"));
  EXPECT_THAT(Failure(osd, ShowsGlyphAt(kTopRight, Glyph{0x90}, kBlink)),
              EndsWith("expected blink, shows plain"));
  EXPECT_THAT(osd, Not(ShowsTextAt(kTopLeft, "□")));
}

TEST_F(Matchers, AStyleIsMatchedInEveryCell) {
  EXPECT_THAT(osd, HasStyleAt(kBottomRight, kBlink, 3));
  EXPECT_THAT(Failure(osd, HasStyleAt(kBottomRight, kBlink, 4)),
              EndsWith("row 2 col 6: expected blink, shows plain"));
  EXPECT_THAT(Failure(osd, HasStyleAt({0, 10}, Style())),
              EndsWith("off the grid"));
}

TEST_F(Matchers, ABlankAreaIncludesItsCorners) {
  EXPECT_THAT(osd, IsBlank({1, 0}, {2, 6}));
  EXPECT_THAT(Failure(osd, IsBlank({2, 7}, {1, 0})),
              EndsWith("row 2 col 7: expected \" \", shows \"L\"\n"
                       "row 2 col 7: expected plain, shows blink"));
  EXPECT_THAT(Failure(osd, IsBlank({1, 0}, {1, 10})), EndsWith("off the grid"));
  EXPECT_THAT(Failure(osd, IsBlank()), StartsWith("which differs in 9 cells"));
}

TEST_F(Matchers, LossesAreListedAndMarked) {
  EXPECT_THAT(osd, NothingLost());
  EXPECT_THAT(Failure(osd, Lost(LossKind::kClipped)),
              StartsWith("which lost nothing"));
  for (int frame = 0; frame < 2; ++frame) {
    osd.Print({1, 4}, "BATTERY");
    ASSERT_EQ(osd.Flush(), Cause::kOk);
  }
  EXPECT_THAT(osd, Lost(LossKind::kClipped));
  EXPECT_THAT(osd, Not(Lost(LossKind::kOverdrawn)));
  EXPECT_EQ(Failure(osd, NothingLost()), R"(which lost:
clipped: Print({1, 4}, "BATTERY") lost "Y" past the edge of 3 rows of 10 (2 times)
    +----------+
  0 |ALT 13   □|
  1 |    BATTER|
              ^
  2 |       LOW|
    +----------+)");
}

TEST_F(Matchers, LongListsAreCutShort) {
  for (int row = 0; row < 3; ++row) osd.Print({row, 0}, "A A A A A ");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(Failure(osd, IsBlank()), EndsWith("\nand 7 more"));
  for (int row = 3; row < 15; ++row) osd.Print({row, 0}, "A");
  EXPECT_THAT(Failure(osd, NothingLost()), HasSubstr("\nand 2 more\n"));
}

TEST_F(Matchers, AFailureSaysWhyTheScreenMayBeOutOfDate) {
  osd.Print({1, 0}, "NEW");
  EXPECT_THAT(Failure(osd, ShowsText("NEW")),
              EndsWith("Something was drawn and has not been flushed."));
  ASSERT_EQ(osd.Configure({.visible = false}), Cause::kOk);
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(Failure(osd, ShowsText("NEW")), EndsWith("The overlay is off."));
  const FakeOsdDevice cold(kSmallChip, {.initialized = false});
  EXPECT_THAT(Failure(cold, ShowsText("NEW")),
              EndsWith("Init() has not been called."));
}

TEST_F(Matchers, AnExpectationThatCouldNotFailIsRefused) {
  EXPECT_NONFATAL_FAILURE(ShowsText(""), "needs text");
  EXPECT_NONFATAL_FAILURE(ShowsTextAt(kTopLeft, "\n"), "needs text");
  EXPECT_NONFATAL_FAILURE(ShowsRow(0, "A\nB"), "one line");
  EXPECT_NONFATAL_FAILURE(HasStyleAt(kTopLeft, kBlink, 0), "width");
}

TEST(MatchedText, GoesThroughTheCharset) {
  FakeOsdDevice osd("ms6469");
  osd.Print(kTopLeft, "Low 10%");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, ShowsRow(0, "Low 10"));
  EXPECT_THAT(osd, IsBlank({0, 3}, {0, 3}));
  EXPECT_THAT(Failure(osd, ShowsText("10%")),
              EndsWith(R"(expected "%", shows " "; kMs6469Charset lacks "%")"));
}

TEST(MatchedText, ReadsASharedGlyphAsItWasDrawn) {
  FakeOsdDevice osd("ms6469");
  osd.Print(kTopLeft, "LOW 10, low");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_EQ(osd.shown().RowText(0), "LOW 10, LOW");
}

TEST(MatchedText, NeverMatchesThePlaceholder) {
  FakeOsdDevice osd(kSmallChip);
  osd.Print(kTopLeft, "☃");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, ShowsRow(0, "?"));
  EXPECT_THAT(osd, Not(ShowsText("☃")));
  EXPECT_THAT(osd, Not(ShowsText("\xFF")));
}

TEST(MatchedText, KeepsMarksUnderWideCharactersAndControlCodesOffTheTerminal) {
  constexpr static CharRange kRanges[] = {
      {U'\x1B', Glyph{1}}, {'0', Glyph{2}, 10}, {U'电', Glyph{12}}};
  constexpr static Charset kCharset(kRanges, Glyph{0}, Glyph{0});
  FakeOsdDevice osd(kSmallChip);
  ASSERT_EQ(osd.SetCharset(kCharset), Cause::kOk);
  osd.Print(kTopLeft, "电1\x1B");
  ASSERT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(osd, ShowsRow(0, "电1\x1B"));
  const std::string failure = Failure(osd, ShowsRow(0, "电2\x1B"));
  EXPECT_THAT(failure, HasSubstr("  0 |电2□       |  |电1□       |\n"
                                 "       ^              ^\n"));
  EXPECT_THAT(failure, Not(HasSubstr("\x1B")));
}

TEST(MatchersOnAModel, SeeAFontThatWasNotInstalled) {
  SimulatedOsdDevice osd("at7456e");
  ASSERT_TRUE(osd.SetCharset(kAsciiFontCharset).ok());
  osd.Print({0, 0}, "12");
  osd.Print({1, 0}, "STOP");
  ASSERT_TRUE(osd.Flush().ok());
  EXPECT_THAT(osd, testing::Not(ShowsText("12")));
  EXPECT_THAT(osd, testing::Not(ShowsText("STOP")));
  EXPECT_THAT(osd, ShowsScreen("mn\n□□□□"));

  ASSERT_TRUE(InstallFont(osd, kAsciiFont).ok());
  EXPECT_THAT(osd, ShowsScreen("12\nSTOP"));
}

TEST(MatchersOnAModel, TakeTheBlankThatTheDeviceHasFound) {
  SimulatedOsdDevice osd("dp7456");
  ASSERT_TRUE(WriteGlyph(osd, Glyph{0xF0}, kTransparentGlyph).ok());
  ASSERT_TRUE(WriteGlyph(osd, Glyph{0}, GlyphBitmap()).ok());
  EXPECT_THAT(osd, IsBlank());
  osd.Print(kTopLeft, "A B");
  osd.Put({0, 3}, Glyph{0});
  ASSERT_TRUE(osd.Flush().ok());
  EXPECT_THAT(osd, ShowsScreen("A B□"));
}

}  // namespace
}  // namespace osdkit::mock
