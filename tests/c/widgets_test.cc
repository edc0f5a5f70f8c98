#include "osdkit/widgets.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/mock.h"
#include "osdkit_c.h"

namespace osdkit::mock {
namespace {

OSDKIT_CHIP_TEST(CWidgets, DrawWhatThoseOfCxxDo) {
  FakeOsdDevice twin(osd.capabilities(),
                     {.video = osd.grid().rows == 13 ? VideoStandard::kNtsc
                                                     : VideoStandard::kPal});
  osdkit_device* const c = CHandle(osd);
  if (osd.glyph_memory() != nullptr) {
    ASSERT_EQ(osdkit_set_font(c, &osdkit_hud_font, sizeof osdkit_hud_font),
              OSDKIT_OK);
    ASSERT_TRUE(SetFont(twin, kHudFont).ok());
    EXPECT_EQ(&osd.charset(), &twin.charset());
  }
  osdkit_draw_large(c, osdkit_anchored(OSDKIT_TOP_RIGHT, 0, 0), "1.5",
                    OSDKIT_BLINK);
  DrawLarge(twin, kTopRight, "1.5", {.blink = true});
  for (int symbol = 0; symbol <= OSDKIT_SYMBOL_SPEED; ++symbol) {
    osdkit_draw_symbol(c, osdkit_cell(2 + symbol, 0),
                       static_cast<osdkit_symbol>(symbol), OSDKIT_PLAIN);
    DrawSymbol(twin, {2 + symbol, 0}, static_cast<Symbol>(symbol));
    EXPECT_EQ(osdkit_symbol_text(c, static_cast<osdkit_symbol>(symbol)),
              SymbolText(twin, static_cast<Symbol>(symbol)));
  }
  osdkit_draw_battery(c, osdkit_cell(2, 5), 30, OSDKIT_PLAIN);
  DrawBattery(twin, {2, 5}, {30});
  osdkit_draw_signal(c, osdkit_cell(3, 5), 80, OSDKIT_PLAIN);
  DrawSignal(twin, {3, 5}, {80});
  osdkit_draw_heading(c, osdkit_cell(4, 5), 200, OSDKIT_PLAIN);
  DrawHeading(twin, {4, 5}, {200});
  osdkit_draw_bar(c, osdkit_cell(5, 5), 3, 1, 9, 6, OSDKIT_PLAIN);
  DrawBar(twin, {5, 5}, {3, 1, 9, 6});
  osdkit_draw_horizon(c, osdkit_cell(6, 5), 4, -15, 3, 9, OSDKIT_PLAIN);
  DrawHorizon(twin, {6, 5}, {{4}, {-15}, 3, 9});
  osdkit_draw_picture(c, osdkit_cell(6, 15), 2, 2, 3, OSDKIT_PLAIN);
  DrawPicture(twin, {6, 15}, {Glyph{2}, 2, 3});
  ASSERT_TRUE(osd.Flush().ok() && twin.Flush().ok());
  EXPECT_EQ(osd.shown(), twin.shown());
  EXPECT_THAT(osd, NothingLost());
}

TEST(CWidgets, RefuseBadArguments) {
  FakeOsdDevice osd("dp7456");
  osdkit_device* const c = CHandle(osd);
  const osdkit_place place = osdkit_cell(0, 0);
  const auto none = static_cast<osdkit_symbol>(256);
  EXPECT_EQ(osdkit_draw_symbol(c, place, none, 0), OSDKIT_UNKNOWN_ENUMERATOR);
  EXPECT_STREQ(osdkit_symbol_text(c, none), "");
  EXPECT_STREQ(osdkit_symbol_text(nullptr, OSDKIT_SYMBOL_HOME), "");
  EXPECT_EQ(osdkit_draw_large(c, place, nullptr, 0), OSDKIT_NULL_POINTER);
  EXPECT_EQ(osdkit_draw_battery(nullptr, place, 1, 0), OSDKIT_NULL_POINTER);
  EXPECT_EQ(osdkit_draw_horizon(c, place, 0, 0, 0, 5, 0), OSDKIT_OUT_OF_RANGE);
}

TEST(CWidgets, HaveTheLargeGlyphsOfTheHudFontOnlyWithItsOwnArray) {
  SimulatedOsdDevice osd("at7456e");
  const auto glyph = [&](int code) {
    return osd.board().chip().glyphs()[code];
  };
  const GlyphBitmap black = {};
  const osdkit_font own = {black.data(), osdkit_hud_font.charset, 1, 1};
  ASSERT_EQ(
      osdkit_install_font(CHandle(osd), &own, sizeof own, nullptr, nullptr),
      OSDKIT_OK);
  EXPECT_EQ(glyph(1), black);

  const osdkit_font copy = osdkit_hud_font;
  ASSERT_EQ(
      osdkit_install_font(CHandle(osd), &copy, sizeof copy, nullptr, nullptr),
      OSDKIT_OK);
  EXPECT_EQ(glyph(0x158), *kHudFont.Load(0x158));
}

}  // namespace
}  // namespace osdkit::mock
