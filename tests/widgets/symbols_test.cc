// Symbols, levels, headings and the horizon.

#include <algorithm>
#include <climits>
#include <filesystem>
#include <string>
#include <utility>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/mock.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"
#include "shown.h"

namespace osdkit::mock {
namespace {

// The code that `draw` leaves in a cell, with this charset.
template <typename Draw>
int CodeDrawn(const Charset& charset, Draw draw, Position at = {}) {
  SimulatedOsdDevice osd("dp7456");
  EXPECT_TRUE(osd.SetCharset(charset).ok());
  EXPECT_EQ(draw(osd), DrawResult());
  EXPECT_TRUE(osd.Flush().ok());
  return CodeOf(osd.shown().At(at).glyph);
}

std::string ShowHorizon(const Horizon& horizon) {
  SimulatedOsdDevice osd("dp7456");
  EXPECT_EQ(DrawHorizon(osd, kTopLeft, horizon), DrawResult());
  return "\n" + Shown(osd);
}

TEST(Symbols, GoIntoALineAsAnIconOrAWord) {
  const auto show = [](TestDevice& osd) {
    osd.Print(kTopLeft, Text(SymbolText(osd, Symbol::kHome), " ", 840, "M"));
    return Shown(osd);
  };
  SimulatedOsdDevice osd("dp7456");
  EXPECT_EQ(show(osd), "HOME 840M");
  osd.Clear();
  ASSERT_TRUE(SetFont(osd, kHudFont).ok());
  EXPECT_EQ(show(osd), "⌂ 840M");
}

TEST(Symbols, NeedAllOfASeries) {
  static constexpr CharRange kRanges[] = {{' ', Glyph{' '}, 64},
                                          {0x10'7400, Glyph{0x60}, 15}};
  static constexpr Charset kOneShort(kRanges, Glyph{' '}, Glyph{'?'});
  EXPECT_EQ(
      CodeDrawn(kOneShort,
                [](OsdDevice& osd) { return DrawHeading(osd, kTopLeft, {0}); }),
      'N');
}

TEST(Levels, TakeTheNearestIconAndStopAtTheEnds) {
  for (const auto& [percent, level] : {std::pair(INT_MIN, 0),
                                       {8, 0},
                                       {9, 1},
                                       {50, 3},
                                       {91, 5},
                                       {92, 6},
                                       {INT_MAX, 6}}) {
    const auto draw = [full = percent](OsdDevice& osd) {
      return DrawBattery(osd, kTopLeft, {full});
    };
    EXPECT_EQ(CodeDrawn(kHudFontFirstPageCharset, draw), 0x91 + level);
    EXPECT_EQ(CodeDrawn(kBetaflightCharset, draw), 0x96 - level);
  }
  SimulatedOsdDevice rom("ms6469");
  DrawBattery(rom, kTopLeft, {120});
  DrawSignal(rom, {1, 0}, {-3});
  EXPECT_EQ(Shown(rom), "BAT 100\nSIG 0");
}

TEST(Headings, TakeTheNearestPointOfAnyAngle) {
  for (const auto& [degrees, point] : {std::pair(0, 0),
                                       {11, 0},
                                       {12, 1},
                                       {90, 4},
                                       {348, 15},
                                       {349, 0},
                                       {-90, 12},
                                       {900, 8},
                                       {INT_MAX, 6},
                                       {INT_MIN, 10}}) {
    const auto draw = [angle = degrees](OsdDevice& osd) {
      return DrawHeading(osd, kTopLeft, {angle});
    };
    EXPECT_EQ(CodeDrawn(kHudFontFirstPageCharset, draw), 0x10 + point)
        << degrees;
    EXPECT_EQ(CodeDrawn(kBetaflightCharset, draw), 0x60 + (24 - point) % 16)
        << degrees;
  }
}

TEST(Horizon, SinksAsTheNoseRisesAndStopsAtTheEdge) {
  EXPECT_EQ(ShowHorizon({.rows = 3}), "\n\n---->O<----");
  EXPECT_EQ(ShowHorizon({.pitch = {9}, .rows = 3}), "\n\n    >O<\n-----------");
  EXPECT_EQ(ShowHorizon({.pitch = {351}, .rows = 3}), "\n-----------\n    >O<");
  EXPECT_EQ(ShowHorizon({.pitch = {90}, .rows = 3}),
            "\n\n    >O<\n...........");
}

TEST(Horizon, TurnsAgainstTheRoll) {
  EXPECT_EQ(ShowHorizon({.roll = {30}}), R"(
         .-
       .-
    >O<
  --
--)");
  EXPECT_EQ(ShowHorizon({.roll = {-70}}), R"(
    :
    :
    >O<
      :
      :)");
  // Upside down, the ground is above.
  EXPECT_EQ(ShowHorizon({.pitch = {9}, .roll = {180}, .rows = 3}),
            "\n-----------\n    >O<");
}

TEST(Horizon, MovesByTwoPixelsWhereTheFontHasStrokes) {
  for (int pitch = -4; pitch <= 4; ++pitch) {
    const auto draw = [pitch](OsdDevice& osd) {
      return DrawHorizon(osd, kTopLeft, {.pitch = {pitch}});
    };
    for (const Charset* charset :
         {&kHudFontFirstPageCharset, &kBetaflightCharset}) {
      EXPECT_EQ(CodeDrawn(*charset, draw, {2, 0}), 0x84 + pitch);
    }
  }
}

OSDKIT_CHIP_TEST(Horizon, IsSeenInEveryAttitudeAndErasesItsLast) {
  for (int roll = -180; roll <= 180; roll += 15) {
    for (const int pitch : {INT_MIN, -90, -20, 20, 90, INT_MAX}) {
      DrawHorizon(osd, kCenter, {.pitch = {pitch}, .roll = {roll}});
      const std::string text = Shown(osd);
      const auto marks = std::count_if(text.begin(), text.end(), [](char c) {
        return c == '-' || c == '.' || c == ':';
      });
      EXPECT_THAT(marks, testing::AllOf(testing::Ge(2), testing::Le(11)))
          << pitch << " " << roll << "\n"
          << text;
    }
  }
  EXPECT_THAT(osd, NothingLost());
}

TEST(BetaflightCharset, HasInkForEveryCharacterInItsDefaultFont) {
  const std::string path = OSDKIT_SHARED_DIR "/fonts/betaflight-default.mcm";
  if (!std::filesystem::exists(path)) GTEST_SKIP() << "needs " << path;
  const auto font = fonts::LoadFont(path);
  ASSERT_TRUE(font.ok());
  for (const CharRange& range : kBetaflightCharset.ranges()) {
    for (int i = 0; i < range.count; ++i) {
      EXPECT_EQ(*font->Find(range.glyph + i) == kTransparentGlyph,
                range.first + i == ' ')
          << CodeOf(range.glyph + i);
    }
  }
}

}  // namespace
}  // namespace osdkit::mock
