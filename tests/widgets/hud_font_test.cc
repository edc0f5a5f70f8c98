#include "osdkit/hud_font.h"

#include <chrono>
#include <set>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/font_guess.h"
#include "osdkit/install.h"
#include "osdkit/internal/icons.h"
#include "osdkit/mock.h"

namespace osdkit::mock {
namespace {

namespace icon = internal::icon;

GlyphBitmap HudGlyph(char32_t character) {
  return *kHudFont.Load(
      CodeOf(kHudFontCharset.Find(character).value_or(Glyph())));
}

// The white pixels' number, and their middle from the cell's.
struct Weight {
  int pixels = 0;
  double right = 0;
  double down = 0;
};

Weight WeightOf(const GlyphBitmap& bitmap, int top = 0,
                int end = kGlyphHeight) {
  Weight weight;
  for (int y = top; y < end; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      if (PixelAt(bitmap, x, y) != Pixel::kWhite) continue;
      ++weight.pixels;
      weight.right += (x - 5.5 - weight.right) / weight.pixels;
      weight.down += (y - 7.5 - weight.down) / weight.pixels;
    }
  }
  return weight;
}

void ExpectHudFontOn(SimulatedOsdDevice& osd) {
  const bool two_pages = osd.capabilities().Has(Feature::kSecondGlyphPage);
  for (int code = 0; code < (two_pages ? kHudFont.size() : 256); ++code) {
    const sim::ChipModel& chip = osd.board().chip();
    if (code >= 0xA0 && code <= 0xFF) {
      ASSERT_EQ(chip.stores(Glyph() + code), 0) << "a logo's " << code;
    } else {
      ASSERT_EQ(chip.glyphs()[code], *kHudFont.Load(code)) << code;
    }
  }
  EXPECT_EQ(&osd.charset(),
            two_pages ? &kHudFontCharset : &kHudFontFirstPageCharset);
}

TEST(HudFont, HasTheAsciiFontAtItsCodesAndNoIconTwice) {
  std::set<GlyphBitmap> icons;
  for (int code = 0; code < 256; ++code) {
    const Glyph glyph = Glyph() + code;
    if (const auto character = kAsciiFontCharset.CharacterOf(glyph)) {
      EXPECT_EQ(kHudFontFirstPageCharset.CharacterOf(glyph), character);
      EXPECT_EQ(*kHudFont.Load(code), *kAsciiFont.Load(code));
    } else if (kHudFontFirstPageCharset.CharacterOf(glyph)) {
      EXPECT_GT(WeightOf(*kHudFont.Load(code)).pixels, 0) << code;
      EXPECT_TRUE(icons.insert(*kHudFont.Load(code)).second) << code;
    } else {
      EXPECT_EQ(*kHudFont.Load(code), kTransparentGlyph) << code;
    }
  }
  EXPECT_EQ(icons.size(), 48U);
}

TEST(HudFont, HasItsLevelsAndStrokesInOrder) {
  for (const icon::Series levels :
       {icon::kBatteryLevels, icon::kSignalLevels}) {
    for (int i = 1; i < levels.count; ++i) {
      EXPECT_GT(WeightOf(HudGlyph(levels[i])).pixels,
                WeightOf(HudGlyph(levels[i - 1])).pixels);
    }
  }
  for (int i = 1; i < icon::kStrokes.count; ++i) {
    EXPECT_GT(WeightOf(HudGlyph(icon::kStrokes[i])).down,
              WeightOf(HudGlyph(icon::kStrokes[i - 1])).down);
  }
}

TEST(HudFont, HasArrowsThatGoRoundClockwise) {
  for (int point = 0; point < 16; ++point) {
    const GlyphBitmap arrow = HudGlyph(icon::kHeadings[point]);
    const bool north = point < 4 || point > 12;
    // The half that has the head.
    const Weight head = north ? WeightOf(arrow, 0, 8) : WeightOf(arrow, 8);
    if (point % 8 != 0) {
      EXPECT_EQ(head.right > 0, point < 8) << point;
    }
    if (point % 8 != 4) {
      EXPECT_GT(2 * head.pixels, WeightOf(arrow).pixels) << point;
    }
  }
}

TEST(HudFont, EnlargesEachCharacterWithAnOutlineAcrossItsQuarters) {
  for (const char32_t character : std::u32string(U"0123456789+-.,:/%°AMWZ")) {
    const auto large = [&](int x, int y) {
      const int quarter = y / kGlyphHeight * 2 + x / kGlyphWidth;
      return PixelAt(HudGlyph(icon::QuartersOf(character)[quarter]),
                     x % kGlyphWidth, y % kGlyphHeight);
    };
    const GlyphBitmap small = HudGlyph(character);
    int rounded = 0;
    for (int y = 1; y < 2 * kGlyphHeight - 1; ++y) {
      for (int x = 1; x < 2 * kGlyphWidth - 1; ++x) {
        const bool white = large(x, y) == Pixel::kWhite;
        rounded +=
            white != (PixelAt(small, x / 2, y / 2) == Pixel::kWhite) ? 1 : 0;
        if (!white) continue;
        EXPECT_THAT((std::set{large(x - 1, y), large(x + 1, y), large(x, y - 1),
                              large(x, y + 1)}),
                    testing::Not(testing::Contains(Pixel::kTransparent)));
      }
    }
    EXPECT_GT(rounded, 0);
    // Of the four pixels that each small one becomes, most stay.
    EXPECT_LT(rounded, 2 * WeightOf(small).pixels);
  }
}

OSDKIT_CHIP_TEST(HudFont, ServesEvery7456ThroughOneCall, "at7456e", "dp7456",
                 "max7456") {
  ASSERT_TRUE(SetFont(osd, kHudFont).ok());
  const bool is_pal = osd.grid().rows == 16;
  while (osd.glyph_memory()->progress().running) {
    ASSERT_TRUE(osd.Step(Micros(is_pal ? 60 : 2'000)).status.ok());
    osd.clock().Sleep(Micros(is_pal ? 500 : 20'000));
  }
  ASSERT_TRUE(osd.Flush().ok());
  ExpectHudFontOn(osd);

  int different = -1;
  osd.board().chip().Brownout();
  osd.RunFor(std::chrono::seconds(1));
  ASSERT_TRUE(CompareFont(osd, kHudFont, different).ok());
  EXPECT_EQ(different, 0);
}

TEST(HudFont, IsInstalledAndKnownAgain) {
  for (const char* chip : {"at7456e", "dp7456"}) {
    SimulatedOsdDevice osd(chip);
    ASSERT_TRUE(InstallFont(osd, kHudFont).ok());
    ExpectHudFontOn(osd);
    const FontGuess guess = GuessFont(osd);
    EXPECT_EQ(guess.kind, FontKind::kBuiltInHud);
    EXPECT_EQ(guess.charset, &osd.charset());

    // What is left of it beyond 7F must not be relied on.
    ASSERT_TRUE(InstallFont(osd, kAsciiFont).ok());
    EXPECT_EQ(GuessFont(osd).kind, FontKind::kBuiltIn);
  }
}

TEST(HudFont, IsKnownByItsFirstPageAlone) {
  std::vector<GlyphBitmap> page(256);
  for (int code = 0; code < 256; ++code) page[code] = *kHudFont.Load(code);
  SimulatedOsdDevice osd("at7456e", {}, {.board = {.model = {.font = page}}});
  EXPECT_EQ(GuessFont(osd).charset, &kHudFontFirstPageCharset);
}

TEST(HudFont, KeepsACharsetOfTheUsersOwnOnOnePage) {
  SimulatedOsdDevice osd("dp7456");
  ASSERT_TRUE(SetFont(osd, kHudFont.WithCharset(kAsciiCharset)).ok());
  EXPECT_EQ(&osd.charset(), &kAsciiCharset);
  SimulatedOsdDevice rom("ms6469");
  EXPECT_EQ(SetFont(rom, kHudFont), Cause::kFontIsRom);
}

}  // namespace
}  // namespace osdkit::mock
