#include "osdkit/font_guess.h"

#include <algorithm>
#include <vector>

#include "osdkit/ascii_font.h"
#include "osdkit/sim/fonts.h"
#include "rig.h"

namespace osdkit {
namespace {

using Glyphs = std::vector<GlyphBitmap>;

FontGuess GuessOf(const Glyphs& font) {
  Rig rig("at7456e", {.model = {.font = font}});
  const FontGuess guess = GuessFont(rig.Start().osd());
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
  EXPECT_EQ(&rig.osd().charset(), &kFactoryCharset);
  EXPECT_TRUE(rig.chip().display_on());
  return guess;
}

// Another typeface: a row lower, and on black.
Glyphs Restyled(Glyphs font) {
  for (GlyphBitmap& glyph : font) {
    GlyphBitmap restyled = {};
    for (int y = 1; y < kGlyphHeight; ++y) {
      for (int x = 0; x < kGlyphWidth; ++x) {
        if (PixelAt(glyph, x, y - 1) == Pixel::kWhite)
          SetPixel(restyled, x, y, Pixel::kWhite);
      }
    }
    glyph = restyled;
  }
  return font;
}

TEST(GuessFont, KnowsTheFactoryOrderInAnyTypeface) {
  for (const Glyphs& font :
       {sim::FactoryOrderFont(), Restyled(sim::FactoryOrderFont())}) {
    const FontGuess guess = GuessOf(font);
    EXPECT_EQ(guess.kind, FontKind::kFactory);
    EXPECT_EQ(guess.charset, &kFactoryCharset);
  }
}

TEST(GuessFont, TellsTheBuiltInFontFromOthersInAsciiOrder) {
  Glyphs font = sim::AsciiOrderFont();
  EXPECT_EQ(GuessOf(font).kind, FontKind::kBuiltIn);
  EXPECT_EQ(GuessOf(font).charset, &kAsciiFontCharset);
  EXPECT_EQ(GuessOf(Restyled(font)).kind, FontKind::kAscii);

  // Its letters alone do not promise its bars.
  std::fill_n(font.begin(), ' ', kTransparentGlyph);
  EXPECT_EQ(GuessOf(font).charset, &kAsciiCharset);

  const Glyphs icons = TestGlyphs(26);
  std::copy(icons.begin(), icons.end(), font.begin() + 'a');
  EXPECT_EQ(GuessOf(font).kind, FontKind::kUpperAscii);
  EXPECT_EQ(GuessOf(font).charset, &kUpperAsciiCharset);
}

TEST(GuessFont, DoesNotGuessAtWhatHasNoLetters) {
  for (const Glyphs& font : {TestGlyphs(256), Glyphs(256, kTransparentGlyph)}) {
    const FontGuess guess = GuessOf(font);
    ASSERT_OK(guess.status);
    EXPECT_EQ(guess.kind, FontKind::kUnknown);
    EXPECT_EQ(guess.charset, nullptr);
  }
}

TEST(GuessFont, KnowsARomAndSaysWhyItCannotRead) {
  EXPECT_EQ(GuessFont(Rig("ms6469").osd()).charset, &kMs6469Charset);
  Rig blind("dp7456", {.bus = {.profile = {.can_read = false}}});
  EXPECT_CAUSE(GuessFont(blind.Start().osd()).status, Cause::kCannotRead);
  Rig rig("dp7456");
  rig.Start().chip().PowerOff();
  const FontGuess guess = GuessFont(rig.osd());
  EXPECT_CAUSE(guess.status, Cause::kNoChip);
  EXPECT_EQ(guess.charset, nullptr);
}

}  // namespace
}  // namespace osdkit
