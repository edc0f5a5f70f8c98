#include <vector>

#include "font_orders.h"
#include "small_rig.h"

namespace osdkit {
namespace {

Glyphs GlyphsOf(SmallRig& rig) {
  return {rig.chip().glyphs().begin(), rig.chip().glyphs().end()};
}

TEST(SmallStore, StoresAGlyphOnlyIfItDiffers) {
  for (const char* chip : k7456s) {
    SmallRig rig(chip);
    rig.Begin().Print(0, 0, "HELLO");
    Glyphs expected = GlyphsOf(rig);
    const int code = static_cast<int>(expected.size()) - 100;
    expected[code] = Icon();
    for (int time = 0; time < 2; ++time) {
      EXPECT_EQ(rig.Store(code, Icon()), OSDKIT_SMALL_OK);
      EXPECT_EQ(rig.Shown(), "HELLO");
    }
    EXPECT_EQ(GlyphsOf(rig), expected);
    EXPECT_EQ(rig.chip().counters().nvm_stores, 1);
  }
}

TEST(SmallStore, SaysWhyItCannot) {
  EXPECT_EQ(SmallRig("ms6469").Begin().Store(1, Icon()),
            OSDKIT_SMALL_FONT_IS_ROM);
  SmallRig rig("dp7456");
  EXPECT_EQ(rig.Store(0xF0, Icon()), OSDKIT_SMALL_NO_CHIP);
  EXPECT_EQ(rig.Begin().Store(256, Icon()), OSDKIT_SMALL_NO_SUCH_GLYPH);
  EXPECT_EQ(rig.Store(0, Icon()), OSDKIT_SMALL_LAST_BLANK_GLYPH);
  EXPECT_EQ(rig.Store(0, kTransparentGlyph), OSDKIT_SMALL_OK);
  rig.chip().PowerOff();
  EXPECT_EQ(rig.Store(0xF0, GlyphBitmap()), OSDKIT_SMALL_NO_CHIP);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
}

TEST(SmallStore, TriesALostStoreAgainButNotForEver) {
  SmallRig rig("dp7456");
  rig.Begin().chip().LoseStores(3);
  EXPECT_EQ(rig.Store(0xF0, Icon()), OSDKIT_SMALL_OK);
  rig.chip().LoseStores(100);
  EXPECT_EQ(rig.Store(0xF1, Icon()), OSDKIT_SMALL_VERIFY_FAILED);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 8);
  EXPECT_EQ(rig.Shown(), "");
}

TEST(SmallStore, ReportsAChipWhoseStoreHangs) {
  SmallRig rig("dp7456", {.quirks = {.store_never_ends = true}});
  EXPECT_EQ(rig.Begin().Store(0xF0, Icon()), OSDKIT_SMALL_NO_CHIP);
  rig.Run(1s);
  EXPECT_EQ(rig.Update(), OSDKIT_SMALL_NO_CHIP);
  rig.chip().ClearFindings();
}

TEST(SmallStore, AnIconAtZeroDoesNotFillTheScreen) {
  for (const Buffer buffer : kBothWays) {
    SmallRig rig("dp7456", {.font = sim::AsciiOrderFont()}, buffer);
    EXPECT_EQ(rig.Begin().Store(0, Icon()), OSDKIT_SMALL_OK);
    rig.Run(20ms, 20ms, "A B");
    EXPECT_EQ(rig.Shown(), "A B");
    rig.RestartHost();
    EXPECT_EQ(rig.Begin().Shown(), "");
  }
}

TEST(SmallStore, TextFollowsAFontThatIsUploaded) {
  SmallRig rig("dp7456");
  rig.Begin().Print(0, 0, "100%");
  EXPECT_EQ(rig.Shown(), "100?");
  const Glyphs font = sim::AsciiOrderFont();
  for (int code = 0; code < 128; ++code) {
    ASSERT_EQ(rig.Store(code, font[code]), OSDKIT_SMALL_OK);
  }
  EXPECT_EQ(rig.Shown(), "100%");
}

TEST(SmallStore, NoFlippedBitChangesAnotherGlyphOrPassesForSuccess) {
  SmallRig rig("at7456e");
  for (const int code : {0xA5, 0x1A5}) {
    Glyphs expected = GlyphsOf(rig.Begin());
    for (int flip = 0; flip < 8 * 360; ++flip) {
      expected[code].fill(flip % 2 == 0 ? 0x22 : 0x88);
      const std::int64_t at = rig.bytes() + flip / 8;
      rig.on_mosi = [at, flip](std::int64_t number, std::uint8_t& byte) {
        if (number == at) byte ^= Byte(1 << flip % 8);
      };
      const bool stored = rig.Store(code, expected[code]) == OSDKIT_SMALL_OK;
      if (!stored) expected[code] = rig.Begin().chip().glyphs()[code];
      ASSERT_TRUE(GlyphsOf(rig) == expected) << "byte " << flip / 8;
    }
  }
  rig.chip().ClearFindings();
}

}  // namespace
}  // namespace osdkit
