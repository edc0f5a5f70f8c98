// The class of Osdkit.h on a fake core. tests/bundle runs the real sketches.

#include <chrono>
#include <climits>
#include <string>
#include <string_view>

#include "Osdkit.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/fonts.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct Sketch {
  explicit Sketch(std::string_view chip = "at7456e",
                  const sim::ModelOptions& options = {})
      : wire(sim::MakeModel(chip, options).value()) {}
  ~Sketch() {
    EXPECT_FALSE(spi.in_transaction());
    EXPECT_THAT(wire.Complaints(), IsEmpty());
  }

  sim::Screen Shown() {
    EXPECT_TRUE(osd.display()) << osd.message();
    EXPECT_TRUE(wire.chip().display_on());
    return wire.chip().screen();
  }

  Wire wire;
  SPIClass spi{wire};
  Osdkit osd{spi, SPIClass::kCsPin};
};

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
  EXPECT_TRUE(sketch.osd.display());
  sketch.osd.print("A");
  EXPECT_FALSE(sketch.osd.display());
  EXPECT_THAT(sketch.osd.message(), HasSubstr("osdkit_ascii_font"));

  ASSERT_TRUE(sketch.osd.setFont(osdkit_ascii_font));
  sketch.osd.print("B");
  EXPECT_EQ(sketch.Shown().RowText(0), " B");
}

TEST(ArduinoClass, StartsAChipThatCannotBeRead) {
  {
    Sketch rom("ms6469");
    ASSERT_TRUE(rom.osd.begin(osdkit_ms6469));
    rom.osd.print("ARMED");
    EXPECT_EQ(rom.Shown().RowText(0), "ARMED");
    EXPECT_FALSE(rom.osd.setFont(osdkit_ascii_font));
    EXPECT_EQ(rom.osd.status(), OSDKIT_FONT_IS_ROM);
  }
  Sketch blind;
  blind.osd.port().no_miso = true;
  EXPECT_FALSE(blind.osd.begin());
  EXPECT_THAT(blind.osd.message(), HasSubstr("MISO"));
  ASSERT_TRUE(blind.osd.begin(osdkit_at7456e));
  blind.osd.print("ARMED");
  EXPECT_EQ(blind.Shown().RowText(0), "ARMED");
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
  EXPECT_THAT(sketch.Shown().Text(),
              testing::StartsWith("20°→e?!\n?C ?A ?\nXbc\n"));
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
  EXPECT_TRUE(sketch.osd.createGlyph(0x100, picture.c_str()));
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
