#include "osdkit/sim/fonts.h"

#include <array>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "osdkit/hud_font.h"
#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/matchers.h"
#include "osdkit_c.h"

namespace osdkit::mock {
namespace {

GlyphBitmap FilledWith(std::uint8_t pixels) {
  GlyphBitmap bitmap;
  bitmap.fill(pixels);
  return bitmap;
}

TEST(CFonts, SelectEachBuiltInCharset) {
  FakeOsdDevice osd("at7456e");
  for (const auto& [c, cxx] :
       {std::pair(&osdkit_ascii_charset, &kAsciiCharset),
        {&osdkit_factory_charset, &kFactoryCharset},
        {&osdkit_upper_ascii_charset, &kUpperAsciiCharset},
        {&osdkit_betaflight_charset, &kBetaflightCharset},
        {&osdkit_hud_font_charset, &kHudFontCharset},
        {&osdkit_hud_font_first_page_charset, &kHudFontFirstPageCharset},
        {&osdkit_ms6469_charset, &kMs6469Charset},
        {&osdkit_ascii_font_charset, &kAsciiFontCharset}}) {
    EXPECT_EQ(osdkit_set_charset(CHandle(osd), c), OSDKIT_OK);
    EXPECT_EQ(&osd.charset(), cxx);
  }
}

TEST(CFonts, PrintThroughACharsetOfTheUsersOwn) {
  const osdkit_char_range ranges[] = {{'A', 0x10, 26}, {U'🔋', 0x190, 1}};
  osdkit_charset_storage storage;
  const osdkit_charset* charset = nullptr;
  ASSERT_EQ(osdkit_create_charset(&storage, sizeof storage, ranges,
                                  std::size(ranges), 7, 9, &charset),
            OSDKIT_OK);
  FakeOsdDevice small("dp7456");
  EXPECT_EQ(osdkit_set_charset(CHandle(small), charset), OSDKIT_NO_SUCH_GLYPH);

  FakeOsdDevice osd("at7456e");
  EXPECT_EQ(osdkit_set_charset(CHandle(osd), charset), OSDKIT_OK);
  osdkit_print(CHandle(osd), osdkit_cell(0, 0), "C🔋 %", OSDKIT_PLAIN);
  osdkit_flush(CHandle(osd));
  int col = 0;
  for (const int code : {0x12, 0x190, 7, 9}) {
    EXPECT_THAT(osd, ShowsGlyphAt({0, col++}, Glyph() + code));
  }
}

TEST(CFonts, SetTheBuiltInFontBeforeStartUp) {
  SimulatedOsdDevice osd("dp7456", {.initialized = false});
  EXPECT_EQ(osdkit_set_font(CHandle(osd), &osdkit_ascii_font,
                            sizeof osdkit_ascii_font),
            OSDKIT_OK);
  EXPECT_EQ(osdkit_init(CHandle(osd)), OSDKIT_OK);
  EXPECT_EQ(&osd.charset(), &kAsciiFontCharset);
  ASSERT_EQ(osdkit_ascii_font.count, kAsciiFont.size());
  for (int code = 0; code < kAsciiFont.size(); ++code) {
    EXPECT_EQ(osd.board().chip().glyphs()[code], *kAsciiFont.Load(code));
  }
}

OSDKIT_CHIP_TEST(CFonts, InstallGlyphsOrSayThatTheFontIsRom) {
  static const std::array glyphs = {FilledWith(0xAA), FilledWith(0x82)};
  const osdkit_font font = {.glyphs = &glyphs, .count = 2, .first = 0xE0};
  std::pair<int, int> progress;
  const osdkit_status installed = osdkit_install_font(
      CHandle(osd), &font, sizeof font,
      [](void* context, int done, int total) {
        auto& seen = *static_cast<std::pair<int, int>*>(context);
        seen = {seen.first + (done < total ? 1 : 0), total};
      },
      &progress);
  const osdkit_status written =
      osdkit_write_glyph(CHandle(osd), 0xE2, FilledWith(0x28).data());
  if (osd.glyph_memory() == nullptr) {
    EXPECT_EQ(installed, OSDKIT_FONT_IS_ROM);
    EXPECT_EQ(written, OSDKIT_FONT_IS_ROM);
    return;
  }
  EXPECT_EQ(installed, OSDKIT_OK);
  EXPECT_EQ(written, OSDKIT_OK);
  EXPECT_EQ(progress, std::pair(1, 2));
  EXPECT_THAT(osd.board().chip().glyphs().subspan(0xE0, 3),
              testing::ElementsAre(glyphs[0], glyphs[1], FilledWith(0x28)));
  EXPECT_EQ(
      osdkit_install_font(CHandle(osd), &font, sizeof font, nullptr, nullptr),
      OSDKIT_OK);
}

TEST(CFonts, SelectTheCharsetOfTheFontThatTheChipHas) {
  SimulatedOsdDevice osd("dp7456", {},
                         {.board = {.model = {.font = sim::AsciiOrderFont()}}});
  osdkit_font_kind kind = OSDKIT_FONT_UNKNOWN;
  EXPECT_EQ(osdkit_detect_charset(CHandle(osd), &kind), OSDKIT_OK);
  EXPECT_EQ(kind, OSDKIT_FONT_BUILT_IN);
  EXPECT_EQ(&osd.charset(), &kAsciiFontCharset);
}

TEST(CFonts, KeepTheCharsetWhereTheFontIsUnknown) {
  const std::vector<GlyphBitmap> blocks(256, FilledWith(0xAA));
  SimulatedOsdDevice osd("dp7456", {}, {.board = {.model = {.font = blocks}}});
  osdkit_font_kind kind = OSDKIT_FONT_FACTORY;
  EXPECT_EQ(osdkit_detect_charset(CHandle(osd), &kind), OSDKIT_OK);
  EXPECT_EQ(kind, OSDKIT_FONT_UNKNOWN);
  EXPECT_EQ(&osd.charset(), &kFactoryCharset);
}

}  // namespace
}  // namespace osdkit::mock
