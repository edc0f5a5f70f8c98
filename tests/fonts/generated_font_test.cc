// Source that the build generated from font files; see CMakeLists.txt.

#include <algorithm>
#include <cstdint>

#include "fonts/built.h"
#include "fonts/sheet.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"

extern "C" const uint8_t ascii_font[];

namespace osdkit {
namespace {

static_assert(kSheetFont.size() == 256);
static_assert(PixelAt(kSheetFontGlyphs[int{'L'}], 2, 2) == Pixel::kWhite);

TEST(GeneratedFontTest, HoldsTheGlyphsOfItsFile) {
  for (int code = 0; code < kAsciiFont.size(); ++code) {
    const GlyphBitmap& glyph = *kAsciiFont.Load(code);
    EXPECT_EQ(*kSheetFont.Load(code), glyph);
    EXPECT_TRUE(std::equal(glyph.begin(), glyph.end(),
                           ascii_font + code * kGlyphBytes));
  }
}

TEST(GeneratedFontTest, ABuiltFontBringsItsCharset) {
  ASSERT_EQ(kBuiltFont.charset(), &kBuiltFontCharset);
  const Glyph glyph = kBuiltFontCharset.Find(U'Ж').value();
  EXPECT_EQ(PixelAt(*kBuiltFont.Load(CodeOf(glyph)), 4, 12), Pixel::kWhite);
  EXPECT_EQ(kBuiltFontCharset.Find(U'A'), std::nullopt);
}

}  // namespace
}  // namespace osdkit
