#include "osdkit/raw_screen.h"

#include <chrono>
#include <random>
#include <string>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/widgets.h"
#include "rig.h"

namespace osdkit {
namespace {

Cell DrawnCell(OsdDevice& osd, Position position) {
  Cell cell;
  EXPECT_CAUSE(ReadDrawnCell(osd, position, cell), Cause::kOk);
  return cell;
}

TEST(PutCodes, DoesWhatPutDoesWithAnyBytesAtAnyPlace) {
  std::mt19937 random(28);
  const auto below = [&](int limit) {
    return static_cast<int>(random() % limit);
  };
  for (const char* chip : {"at7456e", "ms6469"}) {
    Rig by_codes(chip);
    Rig by_glyphs(chip);
    by_codes.Start();
    by_glyphs.Start();
    for (int call = 0; call < 400; ++call) {
      const int kinds = below(8) == 0 ? 256 : 127;
      std::string codes(below(2) == 0 ? below(34) : below(90), '\0');
      std::vector<Glyph> glyphs;
      for (char& code : codes) {
        glyphs.push_back(Glyph() + below(kinds));
        code = static_cast<char>(glyphs.back());
      }
      const Place place = Place(static_cast<Vertical>(below(3)),
                                static_cast<Horizontal>(below(3)))
                              .Down(below(5) - 2)
                              .Right(below(9) - 4);
      const Style style = {.blink = below(2) == 0, .invert = below(4) == 0};
      ASSERT_EQ(PutCodes(by_codes.osd(), place, codes, style),
                by_glyphs.osd().Put(place, glyphs, style))
          << call;
      ASSERT_EQ(by_codes.Flush(), by_glyphs.Flush()) << call;
    }
  }
}

TEST(PutCodes, RefusesMoreThanAPlaceCanReach) {
  Rig rig("dp7456");
  EXPECT_EQ(
      PutCodes(rig.Start().osd(), kTopRight, std::string(30'000, 'A')).clipped,
      29'970);
  EXPECT_CAUSE(PutCodes(rig.osd(), kTopLeft, std::string(30'001, 'B')),
               Cause::kInvalidArgument);
}

TEST(DrawnCell, IsWhatWasDrawnLastAndBlankAfterClear) {
  Rig rig("at7456e");
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(osd.SetCharset(kAsciiCharset));
  const Cell icon = {Glyph{0x190}, {.invert = true}};
  osd.Put({3, 4}, icon.glyph, icon.style);
  EXPECT_EQ(DrawnCell(osd, {3, 4}), icon);
  EXPECT_EQ(DrawnCell(osd, {3, 5}), Cell{Glyph{' '}});

  osd.Clear();
  EXPECT_EQ(DrawnCell(osd, {3, 4}), Cell{Glyph{' '}});
  osd.Print({3, 4}, "A");
  EXPECT_EQ(DrawnCell(osd, {3, 4}), Cell{Glyph{'A'}});
  Cell cell;
  EXPECT_CAUSE(ReadDrawnCell(osd, {16, 0}, cell), Cause::kOffGrid);
  EXPECT_CAUSE(ReadDrawnCell(osd, {0, -1}, cell), Cause::kOffGrid);
}

TEST(DrawnCell, ShowsNoMarkOfAWidget) {
  Rig rig("ms6469");
  ASSERT_OK(DrawLarge(rig.Start().osd(), {2, 0}, "7"));
  EXPECT_EQ(DrawnCell(rig.osd(), {2, 0}), Cell{Glyph{0x07}});
}

TEST(ForceRepaint, MendsEveryChipInOneFlushWithoutUpkeep) {
  for (const char* chip : {"at7456e", "dp7456", "ms6469"}) {
    Rig rig(chip);
    EXPECT_CAUSE(ForceRepaint(rig.osd()), Cause::kNotInitialized);
    rig.Start().osd().Print(kBottomRight, "LAND");
    rig.Flush();
    const std::string before = rig.chip().screen().Text();
    for (const bool by_brownout : {false, true}) {
      by_brownout ? rig.chip().Brownout() : rig.chip().Scramble(7);
      rig.clock().Advance(std::chrono::milliseconds(200));
      ASSERT_OK(ForceRepaint(rig.osd()));
      rig.Flush();
      EXPECT_TRUE(rig.chip().display_on()) << chip;
      EXPECT_EQ(rig.chip().screen().Text(), before) << chip;
      EXPECT_EQ(rig.Flush(), "");
    }
  }
}

TEST(ForceRepaint, GoesBehindTheChangesAtAnyBudget) {
  for (const Micros budget : {Micros(20), Micros(100), Micros(2'000)}) {
    Rig rig("at7456e");
    rig.Start().chip().Scramble(7);
    ASSERT_OK(ForceRepaint(rig.osd()));
    rig.osd().Print(kBottomRight, "1");
    ASSERT_OK(rig.osd().Step(budget).status);
    EXPECT_EQ(rig.chip().cell({15, 29}).glyph, Glyph{0x01});
    for (int step = 0; step < 300; ++step) {
      rig.clock().Advance(Micros(1'000));
      ASSERT_OK(rig.osd().Step(budget).status);
    }
    EXPECT_EQ(rig.chip().screen().Text(),
              std::string(15, '\n') + std::string(29, ' ') + "1\n");
  }
}

}  // namespace
}  // namespace osdkit
