// The class of Osdkit.h, built once for each driver. tests/bundle runs the real
// sketches.

#include <algorithm>
#include <chrono>
#include <climits>
#include <string>
#include <utility>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/sim/fonts.h"
#include "sketch.h"

namespace osdkit::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(ArduinoClass, PrintsOnEvery7456WhateverItsFont) {
  for (const char* chip : {"at7456e", "dp7456", "max7456"}) {
    for (const auto& font : {sim::FactoryOrderFont(), sim::AsciiOrderFont()}) {
      Sketch sketch(chip, {.video = sim::Video::kNtsc, .font = font});
      ASSERT_TRUE(sketch.osd.begin()) << sketch.osd.message();
      EXPECT_EQ(sketch.osd.columns(), 30);
      EXPECT_EQ(sketch.osd.rows(), 13);
      sketch.osd.setCursor(3, 1);
      sketch.osd.print("Alt ");
      sketch.osd.println(12.5);
      sketch.osd.print(7);
      EXPECT_THAT(sketch.Shown().Text(),
                  testing::StartsWith("\n   Alt 12.50\n7\n\n"));
      EXPECT_EQ(sketch.wire.chip().counters().nvm_stores, 0);
    }
  }
}

TEST(ArduinoClass, SaysThatTheFontIsUnknownUntilItIsGivenOne) {
  Sketch sketch("dp7456", {.font = std::vector(256, kTransparentGlyph)});
  ASSERT_TRUE(sketch.osd.begin());
  EXPECT_EQ(sketch.osd.status(), OSDKIT_UNKNOWN_FONT);
  EXPECT_THAT(sketch.osd.message(), HasSubstr("setFont(osdkit_ascii_font)"));
  EXPECT_TRUE(sketch.osd.display());
  EXPECT_EQ(sketch.osd.status(), OSDKIT_UNKNOWN_FONT);
  sketch.osd.print("A");
  EXPECT_FALSE(sketch.osd.display());
  EXPECT_THAT(sketch.osd.message(), HasSubstr("unknown order"));

  ASSERT_TRUE(sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.print("\rB");
  EXPECT_EQ(sketch.Shown().RowText(0), "B");
  EXPECT_EQ(sketch.osd.status(), OSDKIT_OK);
  EXPECT_TRUE(std::equal(kAsciiFont.Load(0), kAsciiFont.Load(0) + 128,
                         sketch.wire.chip().glyphs().begin()));
}

TEST(ArduinoClass, StartsAnMs6469) {
  Sketch rom("ms6469");
  rom.osd.port().ms6469_two_volt_video = true;
  ASSERT_TRUE(rom.osd.begin(osdkit_ms6469));
  rom.osd.print("ARMED");
  EXPECT_EQ(rom.Shown().RowText(0), "ARMED");
  EXPECT_EQ(rom.wire.chip().settings().at("VPD"), 1);
  EXPECT_FALSE(rom.osd.setFont(osdkit_ascii_font));
  EXPECT_EQ(rom.osd.status(), OSDKIT_FONT_IS_ROM);
  EXPECT_FALSE(rom.osd.setVideoStandard(OSDKIT_STANDARD_PAL));
  EXPECT_FALSE(rom.osd.waitForVsync());
  EXPECT_EQ(rom.osd.status(), OSDKIT_UNSUPPORTED);
}

#if OSDKIT_FULL_DRIVER
TEST(ArduinoClass, StartsA7456WithoutMiso) {
  Sketch blind;
  blind.osd.port().no_miso = true;
  EXPECT_FALSE(blind.osd.begin());
  EXPECT_THAT(blind.osd.message(), HasSubstr("MISO"));
  ASSERT_TRUE(blind.osd.begin(osdkit_at7456e));
  blind.osd.print("ARMED");
  EXPECT_EQ(blind.Shown().RowText(0), "ARMED");
}
#endif

TEST(ArduinoClass, KeepsALabelForAChipThatComesLateAndNeverWaitsForIt) {
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    Sketch sketch("at7456e", {.font = sim::AsciiOrderFont()});
    sketch.wire.chip().PowerOff(miso);
    sketch.osd.begin();
    sketch.osd.setCursor(0, 1);
    sketch.osd.print("CAM 1 ");
    sketch.osd.write(0xD1);
    for (int frame = 0; frame < 100; ++frame, delay(20)) {
      const unsigned long start = micros();
      EXPECT_FALSE(sketch.osd.display());
      EXPECT_LT(micros() - start, 1'000) << frame;
    }
    sketch.wire.chip().PowerOn();
    for (int frame = 0; frame < 10; ++frame, delay(20)) sketch.osd.display();
    EXPECT_EQ(sketch.Shown().RowText(1), "CAM 1 ?");
  }
}

TEST(ArduinoClass, ShowsNoTextOnALateChipBeforeItsFontIsStored) {
  Sketch sketch;
  sketch.wire.chip().Brownout(std::chrono::seconds(1));
  EXPECT_FALSE(sketch.osd.begin());
  EXPECT_TRUE(sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.print("100%");
  for (int frame = 0; frame < 100 && !sketch.wire.chip().display_on();
       ++frame) {
    delay(20);
    sketch.osd.display();
  }
  EXPECT_EQ(sketch.wire.chip().screen().RowText(0), "100%");
}

TEST(ArduinoClass, KeepsTheChipsOwnFontIfItStoresNothing) {
  Sketch sketch("dp7456");
  sketch.wire.chip().LoseStores(100'000);
  ASSERT_TRUE(sketch.osd.begin() && sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.print("ALT 12");
  EXPECT_FALSE(sketch.osd.display());
  EXPECT_THAT(sketch.osd.message(), HasSubstr("supply voltage"));
  EXPECT_EQ(sketch.Shown().RowText(0), "ALT 12");
}

TEST(ArduinoClass, SetsThePicture) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  EXPECT_TRUE(sketch.osd.setOffset(4, -2));
  EXPECT_TRUE(sketch.osd.setVideoStandard(OSDKIT_STANDARD_NTSC));
  EXPECT_TRUE(sketch.osd.setBrightness(88));
  EXPECT_TRUE(sketch.osd.setBlinkRate(OSDKIT_BLINK_FAST));
  EXPECT_FALSE(sketch.osd.setOffset(0, 16));
  EXPECT_THAT(sketch.osd.message(), HasSubstr("range"));
  sketch.Shown();
  EXPECT_EQ(sketch.osd.rows(), 13);
  EXPECT_THAT(
      sketch.wire.chip().settings(),
      testing::IsSupersetOf(sim::Registers{
          {"HOS", 36}, {"VOS", 14}, {"VM0", 8}, {"RB15", 2}, {"VM1", 0x44}}));
  EXPECT_TRUE(sketch.osd.hide() && sketch.osd.display());
  EXPECT_FALSE(sketch.wire.chip().display_on());
  EXPECT_TRUE(sketch.osd.show() && sketch.osd.display());
  EXPECT_TRUE(sketch.wire.chip().display_on());
}

TEST(ArduinoClass, WaitsForTheStartOfEachVerticalSync) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  sim::Time last = {};
  for (int field = 0; field < 3; ++field) {
    ASSERT_TRUE(sketch.osd.waitForVsync());
    const sim::Time fall = sketch.wire.chip().LastVsync().value();
    EXPECT_LT(sketch.wire.time() - fall, Micros(20));
    EXPECT_GT(fall, std::exchange(last, fall));
  }
  sketch.wire.chip().SetQuirks({.stat_lacks_sync_pulses = true});
  EXPECT_FALSE(sketch.osd.waitForVsync());
  EXPECT_EQ(sketch.osd.status(), OSDKIT_TIMEOUT);
}

TEST(ArduinoClass, FinishesACharacterThatDisplayHasSplit) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin() && sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.print("20\xC2");
  EXPECT_EQ(sketch.Shown().RowText(0), "20?");
  sketch.osd.print("\xB0\tC\xC2");
  sketch.osd.setCursor(8, 0);
  sketch.osd.write(uint8_t{0});
  EXPECT_EQ(sketch.Shown().RowText(0), "20° C?  ?");
}

TEST(ArduinoClass, TakesUpAChipThatGetsItsPowerLate) {
  for (const unsigned long period_ms : {1, 20, 500}) {
    Sketch sketch("at7456e", {.font = sim::AsciiOrderFont()});
    sketch.wire.chip().Brownout(std::chrono::milliseconds(700));
    EXPECT_FALSE(sketch.osd.begin());
    EXPECT_EQ(sketch.osd.status(), OSDKIT_NO_CHIP);
    sketch.osd.print("Waiting");
    EXPECT_FALSE(sketch.osd.display());
    for (unsigned long ms = 0; ms < 3'000; ms += period_ms) {
      sketch.osd.clear();
      sketch.osd.print("Here");
      sketch.osd.display();
      delay(period_ms);
    }
    EXPECT_EQ(sketch.Shown().RowText(0), "Here") << period_ms;
  }
}

TEST(ArduinoClass, KeepsTheSketchsCharsetForALateChip) {
  Sketch sketch;
  sketch.wire.chip().Brownout(std::chrono::seconds(1));
  EXPECT_FALSE(sketch.osd.begin());
  EXPECT_TRUE(sketch.osd.setCharset(osdkit_ascii_charset));
  for (int frame = 0; frame < 100; ++frame, delay(20)) sketch.osd.display();
  sketch.osd.print('A');
  EXPECT_EQ(sketch.Shown().At({0, 0}).glyph, Glyph{'A'});
}

TEST(ArduinoClass, StoresAPictureOverAFontThatIsStillToCome) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  EXPECT_TRUE(sketch.osd.setFont(osdkit_ascii_font));
  EXPECT_TRUE(sketch.osd.createGlyph('~', std::string(216, '#').c_str()));
  sketch.osd.print("100%");
  EXPECT_EQ(sketch.Shown().RowText(0), "100%");
  EXPECT_THAT(sketch.wire.chip().glyphs()['~'], testing::Each(0xAA));
}

TEST(ArduinoClass, StoresAPictureInALateChipAndLeavesTheOverlayOn) {
  Sketch sketch;
  sketch.wire.chip().Brownout(std::chrono::seconds(1));
  EXPECT_FALSE(sketch.osd.begin());
  const std::string picture(216, '#');
  int tries = 100;
  while (!sketch.osd.createGlyph(0xF0, picture.c_str()) && --tries > 0)
    delay(20);
  EXPECT_THAT(sketch.wire.chip().glyphs()[0xF0], testing::Each(0xAA));
  EXPECT_TRUE(sketch.wire.chip().display_on());
}

#if !OSDKIT_FULL_DRIVER
TEST(ArduinoClass, PutsAGlyphOfTheCApiOnTopOfItsFont) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin() && sketch.osd.setFont(osdkit_ascii_font));
  const GlyphBitmap black = {};
  osdkit_small_store(sketch.osd.smallDevice(), 0x10, black.data(),
                     OSDKIT_SMALL_IN_RAM);
  sketch.Shown();
  EXPECT_EQ(sketch.wire.chip().glyphs()[0x10], black);
}
#endif

TEST(ArduinoClass, ReleasesTheResetPin) {
  Sketch sketch;
  Osdkit osd(sketch.spi, SPIClass::kCsPin, SPIClass::kResetPin);
  sketch.wire.SetReset(Level::kLow);
  EXPECT_TRUE(osd.begin()) << osd.message();
}

TEST(ArduinoClass, SaysThatBeginIsMissing) {
  Sketch sketch;
  sketch.osd.clear();
  sketch.osd.print("EARLY");
  EXPECT_EQ(sketch.osd.rows(), 0);
  EXPECT_FALSE(sketch.osd.display());
  EXPECT_THAT(sketch.osd.message(), HasSubstr("begin()"));
  EXPECT_THAT(sketch.wire.selects(), IsEmpty());
}

TEST(ArduinoClass, GathersUtf8AndMarksWhatIsNot) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  ASSERT_TRUE(sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.println("20°→e\u0301🔋!");
  sketch.osd.println(
      "\xB0"
      "C \xE2\x86"
      "A \xC3");
  sketch.osd.print("abc\rX");
  // Only the full driver knows that an accent takes no cell.
  const std::string accent = OSDKIT_FULL_DRIVER ? "" : "?";
  EXPECT_THAT(sketch.Shown().Text(),
              testing::StartsWith("20°→e" + accent + "?!\n?C ?A ?\nXbc\n"));
}

TEST(ArduinoClass, CutsTextOffAtEveryEdge) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  sketch.osd.setCursor(-2, 0);
  sketch.osd.print("12345");
  sketch.osd.setCursor(28, 0);
  EXPECT_EQ(sketch.osd.print(std::string(70'000, 'W').c_str()), 70'000);
  sketch.osd.setCursor(INT_MAX, INT_MAX);
  sketch.osd.println("NOWHERE");
  sketch.osd.setCursor(0, -1);
  sketch.osd.print("ABOVE");
  sketch.osd.setCursor(256, 1);
  EXPECT_FALSE(sketch.osd.drawGlyph(1));
  EXPECT_THAT(sketch.osd.message(), HasSubstr("off the grid"));
  EXPECT_EQ(sketch.Shown().Text(),
            "345" + std::string(25, ' ') + "WW" + std::string(16, '\n'));
}

TEST(ArduinoClass, KeepsTheScreenUntilItIsCleared) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  sketch.osd.print("ONE ");
  sketch.osd.display();
  sketch.osd.setStyle(OSDKIT_BLINK);
  sketch.osd.print("TWO");
  const sim::Screen screen = sketch.Shown();
  EXPECT_EQ(screen.RowText(0), "ONE TWO");
  EXPECT_FALSE(screen.At({0, 0}).style.blink);
  EXPECT_TRUE(screen.At({0, 4}).style.blink);
  sketch.osd.clear();
  sketch.osd.print("3");
  EXPECT_EQ(sketch.Shown().RowText(0), "3");
}

TEST(ArduinoClass, StoresAPictureOnceAndDrawsIt) {
  Sketch sketch;
  ASSERT_TRUE(sketch.osd.begin());
  const std::string picture = "#o. " + std::string(211, '.') + "#";
  EXPECT_TRUE(sketch.osd.createGlyph(0x100, picture.c_str()));
  EXPECT_TRUE(sketch.osd.createGlyph(
      0x100, reinterpret_cast<const __FlashStringHelper*>(picture.c_str())));
  GlyphBitmap expected = kTransparentGlyph;
  SetPixel(expected, 0, 0, Pixel::kWhite);
  SetPixel(expected, 1, 0, Pixel::kBlack);
  SetPixel(expected, 11, 17, Pixel::kWhite);
  EXPECT_EQ(sketch.wire.chip().glyphs()[0x100], expected);
  for (const std::string& bad :
       {picture.substr(1), picture + ".", "x" + picture.substr(1)}) {
    EXPECT_FALSE(sketch.osd.createGlyph(0x100, bad.c_str()));
    EXPECT_THAT(sketch.osd.message(), HasSubstr("18 rows of 12"));
  }
  EXPECT_EQ(sketch.wire.chip().counters().nvm_stores, 1);

  EXPECT_TRUE(sketch.osd.drawGlyph(0x100));
  sketch.osd.print('A');
  const sim::Screen screen = sketch.Shown();
  EXPECT_EQ(screen.At({0, 0}).glyph, Glyph{0x100});
  EXPECT_EQ(screen.CharacterAt({0, 1}), U'A');
}

}  // namespace
}  // namespace osdkit::test
