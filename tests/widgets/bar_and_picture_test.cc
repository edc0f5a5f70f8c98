// The built-in font and the widgets, on the chip models.

#include <climits>
#include <set>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/dp7456.h"
#include "osdkit/install.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/board.h"
#include "osdkit/widgets.h"
#include "test_fonts.h"

namespace osdkit {
namespace {

using fonts::ArtOf;
using ::testing::ElementsAre;

const GlyphBitmap& BuiltIn(char32_t character) {
  return *kAsciiFont.Load(CodeOf(kAsciiFontCharset.Find(character).value()));
}

TEST(AsciiFontTest, HasEveryPrintableCharacterDistinctAndFullyOutlined) {
  std::set<GlyphBitmap> distinct;
  for (char32_t character = U' '; character <= U'~'; ++character) {
    EXPECT_EQ(kAsciiFontCharset.Find(character), static_cast<Glyph>(character));
    distinct.insert(BuiltIn(character));
    const std::string art = "\n" + ArtOf(BuiltIn(character));
    for (const char* bare_edge : {"\n#", "#\n", " #", "# "}) {
      EXPECT_EQ(art.find(bare_edge), std::string::npos) << art;
    }
  }
  EXPECT_EQ(distinct.size(), 95U);
  EXPECT_EQ(*kAsciiFont.Load(0), kTransparentGlyph);
  EXPECT_EQ(BuiltIn(U' '), kTransparentGlyph);
}

TEST(AsciiFontTest, DrawsWhatItsCharsetSays) {
  EXPECT_EQ(ArtOf(BuiltIn(U'L'), 10, 15),
            " .##.       \n"
            " .##....... \n"
            " .########. \n"
            " .########. \n"
            " .......... \n"
            "            \n");
  EXPECT_EQ(ArtOf(BuiltIn(U'↓'), 12, 14),
            "  ..####..  \n"
            "   ..##..   \n"
            "    ....    \n");
  EXPECT_EQ(ArtOf(BuiltIn(U'▌'), 5, 7),
            "######.     \n"
            "######......\n"
            "############\n");
}

template <typename Device>
struct Rig {
  explicit Rig(const char* chip) : board(chip) { EXPECT_TRUE(osd.Init().ok()); }
  ~Rig() { EXPECT_FALSE(board.chip().HasErrors()); }

  sim::Screen Shown() {
    EXPECT_TRUE(osd.Flush().ok());
    return board.chip().screen();
  }

  std::string Show(const Bar& bar) {
    EXPECT_TRUE(DrawBar(osd, kTopLeft, bar).ok());
    return Shown().RowText(0);
  }

  // The glyph codes of `count` cells.
  std::vector<int> Codes(Position first, int count) {
    const sim::Screen screen = Shown();
    std::vector<int> codes(count);
    for (int i = 0; i < count; ++i) {
      codes[i] = CodeOf(screen.At({first.row, first.col + i}).glyph);
    }
    return codes;
  }

  sim::Board board;
  Device osd{board.bus(), board.clock()};
};

Status DrawDashboard(OsdDevice& osd, int battery_mv) {
  OSDKIT_TRY(SetFont(osd, kAsciiFont));
  osd.Print(kTopLeft, "Heading 270° ←");

  DrawBar(osd, kBottomLeft, {.value = battery_mv, .min = 3300, .max = 4200});
  DrawPicture(osd, kCenter, {.first = Glyph{0xA0}, .rows = 4, .cols = 24});
  return osd.Flush();
}

TEST(AsciiFontTest, InstallsWithOneCallAndBringsItsCharset) {
  Rig<Dp7456> rig("dp7456");
  ASSERT_TRUE(DrawDashboard(rig.osd, 3700).ok());
  EXPECT_EQ(rig.Shown().RowText(0), "Heading 270° ←");
  EXPECT_EQ(rig.Shown().RowText(15), "████▌─────");
  EXPECT_THAT(rig.Codes({9, 25}, 3), ElementsAre(0xFE, 0xFF, 0));
}

TEST(BarTest, FillsInEighthsAndStopsAtItsEnds) {
  Rig<Dp7456> rig("dp7456");
  ASSERT_TRUE(InstallFont(rig.osd, kAsciiFont).ok());
  EXPECT_EQ(rig.Show({.value = 1, .max = 24, .width = 3}), "▏──");
  EXPECT_EQ(rig.Show({.value = 15, .max = 24, .width = 3}), "█▉─");
  EXPECT_EQ(rig.Show({.value = -5, .width = 3}), "───");
  EXPECT_EQ(rig.Show({.value = INT_MAX, .width = 3}), "███");
  EXPECT_EQ(rig.Show({.min = INT_MIN, .max = INT_MAX, .width = 3}), "█▌─");
}

TEST(BarTest, UsesTheNearestBlockThatTheFontHas) {
  Rig<Dp7456> rig("dp7456");
  ASSERT_TRUE(InstallFont(rig.osd, kAsciiFont).ok());
  static constexpr CharRange kHalves[] = {{U'█', Glyph{1}}, {U'▌', Glyph{5}}};
  static constexpr Charset kCharset(kHalves, Glyph{0}, Glyph{'?'});
  ASSERT_TRUE(rig.osd.SetCharset(kCharset).ok());
  EXPECT_EQ(rig.Show({.value = 9, .max = 24, .width = 3}), "█");
  EXPECT_EQ(rig.Show({.value = 13, .max = 24, .width = 3}), "█▌");
}

TEST(BarTest, FallsBackToPlainCharacters) {
  Rig<Ms6469> rom("ms6469");
  EXPECT_EQ(rom.Show({.value = 36}), ">>>>------");
  Rig<Dp7456> rig("dp7456");
  EXPECT_EQ(rig.Show({.value = 33}), ">>>-------");
  ASSERT_TRUE(InstallFont(rig.osd, kAsciiFont.WithCharset(kAsciiCharset)).ok());
  EXPECT_EQ(rig.Show({.value = 33}), "###-------");
}

TEST(PictureTest, IsPlacedAsABlockAndClipsAtTheEdges) {
  Rig<Dp7456> rig("dp7456");
  constexpr Picture kIcon = {.first = Glyph{10}, .rows = 2, .cols = 3};
  EXPECT_EQ(DrawPicture(rig.osd, kBottomRight, kIcon), DrawResult());
  EXPECT_THAT(rig.Codes({14, 26}, 4), ElementsAre(0, 10, 11, 12));
  EXPECT_THAT(rig.Codes({15, 26}, 4), ElementsAre(0, 13, 14, 15));

  rig.osd.Clear();
  EXPECT_EQ(DrawPicture(rig.osd, {15, 28}, kIcon).clipped, 4);
  EXPECT_THAT(rig.Codes({15, 27}, 3), ElementsAre(0, 10, 11));
}

TEST(WidgetTest, AFailedCallDrawsNothing) {
  Rig<Dp7456> rig("dp7456");
  const sim::Screen before = rig.Shown();
  const auto cause = [&](const Place& place, const Picture& picture) {
    return DrawPicture(rig.osd, place, picture).status.cause();
  };
  EXPECT_EQ(cause(kTopLeft, {Glyph{0xFF}, 2, 1}), Cause::kNoSuchGlyph);
  EXPECT_EQ(cause({-1, 0}, {Glyph{1}, 2, 1}), Cause::kOffGrid);
  EXPECT_EQ(cause(kTopLeft, {Glyph{1}, 0, 1}), Cause::kOutOfRange);
  EXPECT_EQ(cause(kTopLeft, {Glyph{1}, 1, 65}), Cause::kOutOfRange);
  for (const Bar& bar : {Bar{.max = 0}, Bar{.width = 0}, Bar{.width = 65}}) {
    EXPECT_EQ(DrawBar(rig.osd, kTopLeft, bar).status.cause(),
              Cause::kOutOfRange);
  }
  EXPECT_TRUE(rig.Shown() == before);
}

}  // namespace
}  // namespace osdkit
