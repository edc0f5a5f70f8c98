// Text, glyphs and attributes, from the call to the chip.

#include <random>

#include "conformance/support.h"

namespace osdkit::internal::kit {
namespace {

constexpr int kStyles = 8;

Style StyleNumber(unsigned number) {
  return {.blink = (number & 1U) != 0,
          .invert = (number & 2U) != 0,
          .grey_background = (number & 4U) != 0};
}

int DrawableGlyphs(const TestDevice& osd) {
  return osd.capabilities().glyphs - osd.capabilities().reserved_glyphs;
}

// A font with one letter, whose blank is no chip's own.
constexpr CharRange kOneLetter[] = {{'A', Glyph{3}}};
constexpr Charset kOneLetterCharset(kOneLetter, Glyph{1}, Glyph{2});

void ShowsOnlyWhatWasFlushed(TestDevice& osd) {
  const auto bus_time = osd.rig().bus_time();
  EXPECT_EQ(osd.Print({1, 2}, "ALT 12"), DrawResult());
  EXPECT_EQ(osd.rig().bus_time().count(), bus_time.count());
  EXPECT_THAT(osd, IsBlank());
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("\n\n  ALT 12"));
}

void ReachesEveryCell(TestDevice& osd) {
  for (int seed = 0; seed < 2; ++seed) {
    const Screen expected = FillWithDigits(osd, seed);
    ASSERT_EQ(osd.Flush(), kOk);
    ASSERT_TRUE(ShowsExactly(osd, expected));
  }
}

void DrawsEveryGlyphInARun(TestDevice& osd) {
  const std::vector<Position> positions = PositionsOf(osd.grid());
  for (int code = 0; code < DrawableGlyphs(osd);) {
    Screen expected(osd.grid(), osd.charset());
    for (const Position at : positions) {
      const auto glyph = static_cast<Glyph>(code++ % DrawableGlyphs(osd));
      ASSERT_EQ(osd.Put(at, glyph), DrawResult());
      expected.Set(at, {glyph});
    }
    ASSERT_EQ(osd.Flush(), kOk);
    ASSERT_TRUE(ShowsExactly(osd, expected));
  }
}

void DrawsEveryGlyphAlone(TestDevice& osd) {
  const Position last = PositionsOf(osd.grid()).back();
  for (int code = 0; code < DrawableGlyphs(osd); ++code) {
    const Cell cell = {static_cast<Glyph>(code)};
    ASSERT_EQ(osd.Put(last, cell.glyph), DrawResult());
    ASSERT_EQ(osd.Flush(), kOk);
    ASSERT_EQ(osd.rig().cell(last), cell);
  }
}

void AnchorsFollowTheGrid(TestDevice& osd) {
  const Grid grid = osd.grid();
  osd.Print(kTopLeft, "A1");
  osd.Print(kTopRight, "B2");
  osd.Print(kCenter, "C3");
  osd.Print(kBottomLeft.Right(1), "D4");
  osd.Print(kBottomRight, "E5");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsTextAt({0, 0}, "A1"));
  EXPECT_THAT(osd, ShowsTextAt({0, grid.cols - 2}, "B2"));
  EXPECT_THAT(osd, ShowsTextAt({(grid.rows - 1) / 2, grid.cols / 2 - 1}, "C3"));
  EXPECT_THAT(osd, ShowsTextAt({grid.rows - 1, 1}, "D4"));
  EXPECT_THAT(osd, ShowsTextAt({grid.rows - 1, grid.cols - 2}, "E5"));
}

void ClipsAtEveryEdge(TestDevice& osd) {
  const Grid grid = osd.grid();
  EXPECT_EQ(osd.Print({0, grid.cols - 2}, "ABCDE"), DrawResult{.clipped = 3});
  EXPECT_EQ(osd.Print(Place(2, 0).Aligned(Horizontal::kRight), "FGH"),
            DrawResult{.clipped = 2});
  EXPECT_EQ(osd.Print({grid.rows - 1, 0}, "J\nKL"), DrawResult{.clipped = 2});
  EXPECT_EQ(osd.Print(kBottomLeft.Up(grid.rows - 1), "M\nN"),
            DrawResult{.clipped = 1});
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd,
              ShowsScreen("N" + std::string(grid.cols - 3, ' ') + "AB\n\nH" +
                          std::string(grid.rows - 3, '\n') + "J"));
}

void DropsTheAttributesThatTheChipLacks(TestDevice& osd) {
  for (unsigned number = 0; number <= kStyles; ++number) {
    const Style style = StyleNumber(number);
    const Style kept = Supported(style, osd.capabilities());
    const Style dropped = {style.blink != kept.blink,
                           style.invert != kept.invert,
                           style.grey_background != kept.grey_background};
    EXPECT_EQ(osd.Print({0, 0}, "ABC", style), DrawResult{.dropped = dropped});
    ASSERT_EQ(osd.Flush(), kOk);
    EXPECT_THAT(osd, ShowsTextAt({0, 0}, "ABC", kept));
    EXPECT_THAT(osd, IsBlank({0, 3}, kBottomRight));
  }
}

void RefusesThoseAttributesWhenStrict(TestDevice& osd) {
  osd.SetStrictness(Strictness::kStrict);
  for (unsigned number = 0; number < kStyles; ++number) {
    const Style style = StyleNumber(number);
    const bool supported = Supported(style, osd.capabilities()) == style;
    osd.Clear();
    EXPECT_EQ(osd.Print({0, 0}, "ABC", style).status,
              supported ? kOk : Cause::kUnsupportedAttribute);
    ASSERT_EQ(osd.Flush(), kOk);
    EXPECT_THAT(osd, supported ? ShowsTextAt({0, 0}, "ABC", style) : IsBlank());
  }
}

void FallsBackBeforeUsingThePlaceholder(TestDevice& osd) {
  ASSERT_EQ(osd.SetCharset(kOneLetterCharset), kOk);
  EXPECT_EQ(osd.Print({0, 0}, "aÄ☃"), DrawResult{.missing = 1});
  osd.SetStrictness(Strictness::kStrict);
  EXPECT_EQ(osd.Print({1, 0}, "A☃").status, Cause::kMissingCharacter);
  ASSERT_EQ(osd.Flush(), kOk);

  // Every other cell has the new charset's blank.
  Screen expected(osd.grid(), kOneLetterCharset);
  expected.Set({0, 0}, {kOneLetter[0].glyph});
  expected.Set({0, 1}, {kOneLetter[0].glyph});
  expected.Set({0, 2}, {kOneLetterCharset.placeholder()});
  EXPECT_TRUE(ShowsExactly(osd, expected));
}

void ClearBlanksWhatIsNotDrawnAgain(TestDevice& osd) {
  osd.Print({0, 0}, "STAYS");
  osd.Print({1, 0}, "LEAVES", {.blink = true});
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_EQ(osd.Clear(), DrawResult());
  osd.Print({0, 0}, "STAYS");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsRow(0, "STAYS"));
  EXPECT_THAT(osd, IsBlank({1, 0}, kBottomRight));
}

void MatchesRandomDrawing(TestDevice& osd) {
  constexpr int kFrames = 60;
  std::minstd_rand random(7456);
  const auto below = [&](int limit) {
    return static_cast<int>(random() % limit);
  };
  const Grid grid = osd.grid();
  Screen expected(grid, osd.charset());
  for (int frame = 0; frame < kFrames; ++frame) {
    if (below(8) == 0) {
      osd.Clear();
      expected = Screen(grid, osd.charset());
    }
    for (int draws = below(12); draws > 0; --draws) {
      const Position at = {below(grid.rows), below(grid.cols)};
      const Style style = StyleNumber(below(2) * below(kStyles));
      std::vector<Glyph> glyphs(1 + below(grid.cols - at.col));
      for (int i = 0; i < std::ssize(glyphs); ++i) {
        glyphs[i] = static_cast<Glyph>(below(DrawableGlyphs(osd)));
        expected.Set({at.row, at.col + i},
                     {glyphs[i], Supported(style, osd.capabilities())});
      }
      ASSERT_EQ(osd.Put(at, glyphs, style).status, kOk);
    }
    ASSERT_EQ(osd.Flush(), kOk);
    ASSERT_TRUE(ShowsExactly(osd, expected)) << "in frame " << frame;
    osd.clock().Sleep(kFrame);
  }
}

}  // namespace

std::vector<Check> DrawingChecks() {
  return {
      OSDKIT_CHECK(ShowsOnlyWhatWasFlushed),
      OSDKIT_CHECK(ReachesEveryCell),
      OSDKIT_CHECK(DrawsEveryGlyphInARun),
      OSDKIT_CHECK(DrawsEveryGlyphAlone),
      OSDKIT_CHECK(AnchorsFollowTheGrid),
      OSDKIT_CHECK(ClipsAtEveryEdge),
      OSDKIT_CHECK(DropsTheAttributesThatTheChipLacks),
      OSDKIT_CHECK(RefusesThoseAttributesWhenStrict),
      OSDKIT_CHECK(FallsBackBeforeUsingThePlaceholder),
      OSDKIT_CHECK(ClearBlanksWhatIsNotDrawnAgain),
      OSDKIT_CHECK(MatchesRandomDrawing),
  };
}

}  // namespace osdkit::internal::kit
