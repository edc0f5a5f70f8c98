// A device that is told no font finds the order of the chip's.

#include "osdkit/font_guess.h"

#include <algorithm>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "font_orders.h"
#include "gmock/gmock.h"
#include "osdkit/ascii_font.h"
#include "osdkit/at7456e.h"
#include "osdkit/install.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/widgets.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::milliseconds;

FontGuess GuessOf(const Glyphs& font, const char* chip = "dp7456") {
  Rig rig(chip, {.model = {.font = font}});
  const FontGuess guess = GuessFont(rig.Start().osd());
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
  EXPECT_EQ(rig.osd().TakeEvents().font_unknown, guess.charset == nullptr);
  EXPECT_EQ(&rig.osd().charset(),
            guess.charset != nullptr ? guess.charset : &kFactoryCharset);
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

  EXPECT_EQ(GuessOf(UpperAsciiOrder()).kind, FontKind::kUpperAscii);
  EXPECT_EQ(GuessOf(UpperAsciiOrder()).charset, &kUpperAsciiCharset);
}

TEST(GuessFont, GivesNoCharacterThatTheFontDrawsAsAnother) {
  for (const Glyphs& font : KnownOrders()) {
    const FontGuess guess = GuessOf(font);
    ASSERT_NE(guess.charset, nullptr);
    EXPECT_LE(guess.kind, FontKind::kBuiltInHud) << "release 1.1's last";
    for (char32_t character = ' '; character <= '~'; ++character) {
      const auto glyph = guess.charset->Find(character);
      EXPECT_EQ(glyph ? sim::Recognize(font[CodeOf(*glyph)]) : character,
                character);
    }
  }
}

TEST(GuessFont, IsUnknownWhereAnyTwoDigitsHaveChangedPlaces) {
  for (const Glyphs& font : KnownOrders()) {
    const Charset& charset = *GuessOf(font).charset;
    const auto swapped = [&](char32_t a, char32_t b) {
      Glyphs other = font;
      std::swap(other[CodeOf(charset.Find(a).value_or(Glyph()))],
                other[CodeOf(charset.Find(b).value_or(Glyph()))]);
      return GuessOf(other).charset;
    };
    for (char32_t a = '0'; a <= '9'; ++a) {
      for (char32_t b = a + 1; b <= '9'; ++b) EXPECT_EQ(swapped(a, b), nullptr);
    }
    for (const char* pair : {".,", ".-", ":/", "-:", "AB", "EF", "SZ", "YZ"}) {
      EXPECT_EQ(swapped(pair[0], pair[1]), nullptr) << pair;
    }
  }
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

TEST(Recognition, UsesTheSignsOfTheSecondPageOnlyIfTheyAreThere) {
  const char* const signs = "!#$%&*+=[\\]^_`{|}~";
  Rig rig("at7456e");
  EXPECT_EQ(rig.Start().osd().Print(kTopLeft, signs), DrawResult());
  rig.Flush();
  EXPECT_EQ(rig.chip().screen().RowText(0), signs);

  Glyphs font(rig.chip().glyphs().begin(), rig.chip().glyphs().end());
  font[0x125] = font[0x141];
  EXPECT_EQ(GuessOf(font, "at7456e").charset, &kFactoryCharset);
}

TEST(Recognition, NeverShowsOtherTextOnAChipWhosePowerComesLate) {
  for (const Glyphs& font : KnownOrders()) {
    for (const auto completion :
         {sim::Completion::kBlocking, sim::Completion::kLater}) {
      for (const Micros budget : {Micros(30), Micros(1'000)}) {
        Rig rig("at7456e", {.model = {.font = font},
                            .bus = {.completion = completion},
                            .upkeep = {}});
        rig.chip().PowerOff();
        EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
        EXPECT_EQ(rig.osd().Print(kTopLeft, "ALT -120.5"), DrawResult());
        rig.chip().PowerOn();
        for (int step = 0; step < 2'000 && !rig.chip().display_on(); ++step) {
          rig.osd().Step(budget).status.IgnoreError();
          rig.clock().Advance(milliseconds(5));
        }
        ASSERT_TRUE(rig.chip().display_on());
        EXPECT_EQ(TextOn(rig), "ALT -120.5");
      }
    }
  }
}

TEST(Recognition, SaysThatAnOrderIsUnknownAndLeavesRawGlyphsWorking) {
  Rig rig("dp7456", {.model = {.font = UnknownOrder()}});
  OsdDevice& osd = rig.Start().osd();
  EXPECT_EQ(osd.TakeEvents(), Events{.font_unknown = true});
  const DrawResult refused = osd.Print(kTopLeft, "ALT 120");
  EXPECT_CAUSE(refused, Cause::kUnknownFont);
  EXPECT_THAT(refused.status.message(), testing::HasSubstr("SetFont("));
  EXPECT_CAUSE(DrawHorizon(osd, kCenter, {}), Cause::kUnknownFont);
  ASSERT_OK(osd.Put(kTopLeft, Glyph{0x0B}));
  rig.Flush();
  EXPECT_EQ(TextOn(rig), "A");
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);

  ASSERT_OK(SetFont(osd, kAsciiFont));
  ASSERT_OK(osd.Print(kTopLeft, "ALT 120"));
  rig.Flush();
  EXPECT_EQ(TextOn(rig), "ALT 120");
}

TEST(Recognition, WithoutMisoAssumesTheFactoryOrderAndSaysSo) {
  Rig rig("dp7456", {.bus = {.profile = {.can_read = false}}});
  ASSERT_OK(rig.Start().osd().Print(kTopLeft, "ALT 120"));
  rig.Flush();
  EXPECT_EQ(TextOn(rig), "ALT 120");
  EXPECT_EQ(rig.osd().TakeEvents(), Events{.font_unknown = true});
}

TEST(Recognition, LeavesACharsetThatTheProgramNames) {
  Rig rig("dp7456", {.model = {.font = sim::AsciiOrderFont()}});
  ASSERT_OK(rig.osd().SetCharset(kUpperAsciiCharset));
  EXPECT_EQ(&rig.Start().osd().charset(), &kUpperAsciiCharset);
  EXPECT_LE(rig.chip().counters().glyph_loads, 2) << "for a blank";
}

template <Footprint kFootprint>
std::string ShownWith() {
  sim::Board board("at7456e", {.model = {.font = sim::AsciiOrderFont()}});
  BasicAt7456e<kFootprint> osd(board.bus(), board.clock());
  EXPECT_TRUE(osd.Init().ok() && osd.Print(kTopLeft, "ZY").ok() &&
              osd.Flush().ok());
  return board.chip().screen().RowText(0);
}

TEST(Recognition, IsAPartOfItsOwnInAFootprint) {
  EXPECT_EQ(ShownWith<Footprint{.glyph_memory = false}>(), "ZY");
  EXPECT_EQ(ShownWith<Footprint{.font_guess = false}>(), "$#");
  EXPECT_EQ(ShownWith<kMinimalFootprint>(), "$#");
}

}  // namespace
}  // namespace osdkit
