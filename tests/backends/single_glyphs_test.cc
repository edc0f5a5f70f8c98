// Uploads of one glyph at a time, and the parts that a first call makes.

#include <chrono>

#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/at7456e.h"
#include "osdkit/install.h"
#include "rig.h"

namespace osdkit {
namespace {

GlyphBitmap Solid() {
  GlyphBitmap bitmap;
  bitmap.fill(0xAA);
  return bitmap;
}

// The built-in font, with ink in the factory font's only blank.
void UploadFont(Rig& rig, Micros between, Micros budget) {
  for (int code = 0; code < kAsciiFont.size(); ++code) {
    const GlyphBitmap bitmap = code == 0 ? Solid() : *kAsciiFont.Load(code);
    ASSERT_OK(UploadGlyph(rig.osd(), Glyph() + code, bitmap));
    rig.clock().Advance(between);
    ASSERT_FALSE(rig.osd().Step(budget).done);
    ASSERT_FALSE(rig.chip().display_on()) << code;
  }
}

TEST(Upload, EndsByItselfWithTheSameTextInTheNewFont) {
  for (const Micros between : {Micros(0), Micros(20'000), Micros(900'000)}) {
    for (const Micros budget : {Micros(50), Micros(1'000)}) {
      Rig rig("dp7456", {.upkeep = {}});
      rig.Start().osd().Print(kTopLeft, "ALT 12");
      UploadFont(rig, between, budget);
      const sim::Time end = rig.clock().time() + std::chrono::seconds(3);
      while (!rig.osd().Step(budget).done && rig.clock().time() < end) {
        rig.clock().Advance(Micros(500));
      }
      EXPECT_TRUE(rig.chip().display_on());
      EXPECT_EQ(&rig.osd().charset(), &kAsciiFontCharset);
      EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph{'A'});
      EXPECT_EQ(rig.chip().cell({9, 9}).glyph, Glyph{' '});
    }
  }
}

TEST(Upload, EndsAtOnceWithAFlush) {
  Rig rig("at7456e");
  ASSERT_OK(UploadGlyph(rig.Start().osd(), Glyph{200}, Solid()));
  EXPECT_FALSE(rig.chip().display_on());
  const sim::Time start = rig.clock().time();
  rig.Flush();
  EXPECT_TRUE(rig.chip().display_on());
  EXPECT_LT(rig.clock().time() - start, std::chrono::milliseconds(1));
}

TEST(Upload, FailsWithoutMisoAndLeavesTheOverlayOn) {
  Rig rig("dp7456", {.bus = {.profile = {.can_read = false}}});
  EXPECT_CAUSE(UploadGlyph(rig.Start().osd(), Glyph{200}, Solid()),
               Cause::kCannotRead);
  EXPECT_EQ(rig.Flush(), "");
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(WriteGlyph, TakesAVolatileGlyphFromTheFontThatHadIt) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto glyphs = TestGlyphs(2);
  ASSERT_OK(SetFont(rig.Start().osd(), Font(glyphs, Glyph{500})));
  ASSERT_OK(WriteGlyph(rig.osd(), Glyph{500}, Solid()));
  rig.chip().Brownout();
  rig.RunFrames(50);
  EXPECT_NE(rig.chip().glyphs()[500], glyphs[0]);
  EXPECT_EQ(rig.chip().glyphs()[501], glyphs[1]);
}

TEST(AFirstFont, KeepsTheRawGlyphsOfADeviceThatDoesNotRecogniseFonts) {
  sim::Board board("at7456e");
  BasicAt7456e<Footprint{.font_guess = false}> osd(board.bus(), board.clock());
  ASSERT_OK(osd.Init());
  osd.Print({0, 0}, "A");
  osd.Put({0, 1}, Glyph{0x0B});
  ASSERT_OK(InstallFont(osd, kAsciiFont));
  EXPECT_EQ(board.chip().cell({0, 0}).glyph, Glyph{'A'});
  EXPECT_EQ(board.chip().cell({0, 1}).glyph, Glyph{0x0B});
}

TEST(AFirstFont, RespellsTextThatStandsWhereALogoWas) {
  Rig rig("dp7456");
  OsdDevice& osd = rig.Start().osd();
  osd.Put({0, 0}, Glyph{0x0B});
  osd.Clear();
  rig.Flush();
  osd.Print({0, 0}, "A");
  osd.Put({1, 0}, Glyph{0x0B});
  ASSERT_OK(InstallFont(osd, kAsciiFont));
  EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph{'A'});
  EXPECT_EQ(rig.chip().cell({1, 0}).glyph, Glyph{0x0B});
}

}  // namespace
}  // namespace osdkit
