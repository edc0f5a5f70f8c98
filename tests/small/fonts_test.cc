// The small driver's charsets and verdicts, beside the full driver's.

#include <filesystem>
#include <string>
#include <utility>

#include "font_orders.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/font_judge.h"
#include "small_rig.h"

namespace osdkit {
namespace {

// Only the characters that the chip's `font` draws differently.
std::string DifferencesFrom(const Charset& full, SmallRig& rig) {
  std::string differences;
  for (char character = ' '; character <= '~'; ++character) {
    rig.Print(0, 0, std::string(1, character).c_str());
    rig.Update();
    const auto glyphs = rig.chip().glyphs();
    const Glyph wanted =
        full.FindNearest(character).value_or(full.placeholder());
    if (glyphs[CodeOf(rig.chip().cell({0, 0}).glyph)] != glyphs[CodeOf(wanted)])
      differences += character;
  }
  return differences;
}

const Charset* FullVerdictOn(SmallRig& rig) {
  const auto glyphs = rig.chip().glyphs();
  return internal::JudgeFont(static_cast<int>(glyphs.size()),
                             [&](Glyph glyph) { return glyphs[CodeOf(glyph)]; })
      .charset;
}

bool IsKnown(const Glyphs& font) {
  return SmallRig("dp7456", {.font = font}).Begin().osd()->charset != nullptr;
}

TEST(SmallCharsets, AreTheFullDriversOnes) {
  Glyphs distinct(256);
  for (int code = 0; code < 256; ++code) distinct[code].fill(Byte(code));
  for (const auto& [small, full] :
       {std::pair(&osdkit_small_factory_charset, &kFactoryCharset),
        {&osdkit_small_ascii_charset, &kAsciiCharset},
        {&osdkit_small_upper_ascii_charset, &kUpperAsciiCharset}}) {
    Glyphs font = distinct;
    font[CodeOf(full->blank())] = kTransparentGlyph;
    SmallRig rig("dp7456", {.font = font});
    osdkit_small_set_charset(rig.osd(), small);
    EXPECT_EQ(DifferencesFrom(*full, rig.Begin()), "");
  }
  EXPECT_EQ(DifferencesFrom(kMs6469Charset, SmallRig("ms6469").Begin()), "");
}

TEST(SmallRecognition, SpellsEveryKnownOrderAsTheFullDriverDoes) {
  for (const char* chip : {"at7456e", "dp7456"}) {
    const std::vector<Glyphs> orders = KnownOrders();
    for (const Glyphs& font : orders) {
      SmallRig rig(chip, {.font = font});
      // It needs no space at 20 to believe in a font's other signs.
      if (font == WithIconsAt(UpperAsciiOrder(), " ")) {
        EXPECT_EQ(rig.Begin().osd()->charset,
                  &osdkit_small_upper_ascii_charset);
        continue;
      }
      EXPECT_EQ(DifferencesFrom(*FullVerdictOn(rig), rig.Begin()), "")
          << chip << ", order " << &font - orders.data();
    }
  }
}

TEST(SmallRecognition, SpellsOtherPeoplesFontsAsTheFullDriverDoes) {
  const std::string folder = OSDKIT_SHARED_DIR "/fonts/";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "needs " << folder;
  for (const char* name :
       {"ardupilot-clarity.mcm", "betaflight-default.mcm", "inav-default.mcm",
        "quicksilver-default.png", "with-logo.mcm"}) {
    SmallRig rig("at7456e", {.font = fonts::LoadFont(folder + name)->glyphs});
    const Charset* const full = FullVerdictOn(rig);
    ASSERT_NE(full, nullptr) << name;
    EXPECT_EQ(DifferencesFrom(*full, rig.Begin()), "") << name;
  }
}

TEST(SmallRecognition, IsUnknownWhereDigitsOrLettersHaveChangedPlaces) {
  const auto swapped = [](char a, char b) {
    Glyphs font = sim::AsciiOrderFont();
    std::swap(font[a], font[b]);
    return font;
  };
  for (char a = '0'; a <= '9'; ++a) {
    for (char b = a + 1; b <= '9'; ++b) {
      // These differ only in a trait that it does without.
      if (a == '0' && b == '8') continue;
      EXPECT_FALSE(IsKnown(swapped(a, b))) << a << b;
    }
  }
  for (const char* pair : {":/", "-:", "AB", "EF", "SZ", "YZ"}) {
    EXPECT_FALSE(IsKnown(swapped(pair[0], pair[1]))) << pair;
  }
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    Glyphs font = sim::AsciiOrderFont();
    font[letter] = kTransparentGlyph;
    EXPECT_FALSE(IsKnown(font)) << letter;
  }
  EXPECT_FALSE(IsKnown(Glyphs(256, kTransparentGlyph)));
  EXPECT_FALSE(IsKnown(Glyphs(256, Icon())));
}

TEST(SmallRecognition, ShowsNoTextInAnUnknownOrderUntilItIsNamed) {
  static const osdkit_small_range kRanges[] = {{'A', 'Z', 0x0B}};
  static const osdkit_small_charset kLetters = {kRanges, 1};
  SmallRig rig("dp7456", {.font = UnknownOrder()});
  EXPECT_EQ(rig.Begin().Print(0, 1, "LT"), OSDKIT_SMALL_UNKNOWN_FONT);
  rig.Put(0, 0, 0x0B, 0);
  EXPECT_EQ(rig.Shown(), "A");
  osdkit_small_set_charset(rig.osd(), &kLetters);
  EXPECT_EQ(rig.Shown(), "ALT");
  rig.chip().Brownout();
  rig.Run(100ms);
  EXPECT_EQ(rig.Shown(), "ALT");
}

}  // namespace
}  // namespace osdkit
