#include "osdkit/sim/fonts.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "artwork.h"
#include "datasheet_7456.h"
#include "osdkit/ascii_font.h"
#include "osdkit/sim/screen.h"

namespace osdkit::sim {
namespace {

// Figure 12 of the 7456 datasheets, as far as it is ASCII.
constexpr std::u32string_view kFactoryOrder =
    U" 1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    U"().?;:,'/\"-<>@";

// The MS6469's character table, as far as it is ASCII. It leaves 1F open.
constexpr std::u32string_view kMs6469Order =
    U"0123456789:<>-., ABCDEFGHIJKLMN\uFFFDPQRSTUVWXYZ";

constexpr GlyphBitmap kHollowBox = [] {
  constexpr int kLeft = 2, kRight = 9, kTop = 4, kBottom = 13;
  GlyphBitmap box = kTransparentGlyph;
  for (int y = kTop - 1; y <= kBottom + 1; ++y) {
    for (int x = kLeft - 1; x <= kRight + 1; ++x) {
      const int inset =
          std::min({x - kLeft, kRight - x, y - kTop, kBottom - y});
      if (inset > 1) continue;
      SetPixel(box, x, y, inset == 0 ? Pixel::kWhite : Pixel::kBlack);
    }
  }
  return box;
}();

std::vector<GlyphBitmap> Arrange(std::u32string_view order, int glyphs) {
  std::vector<GlyphBitmap> font;
  font.reserve(glyphs);
  for (const char32_t character : order) font.push_back(ArtworkFor(character));
  font.resize(glyphs, kHollowBox);
  return font;
}

// Makes the two spellings of a transparent pixel one.
GlyphBitmap Normalized(GlyphBitmap bitmap) {
  for (std::uint8_t& byte : bitmap) {
    byte &= static_cast<std::uint8_t>(~((byte & 0b01'01'01'01) << 1));
  }
  return bitmap;
}

}  // namespace

GlyphBitmap ArtworkFor(char32_t character) {
  const std::optional<Glyph> glyph = kAsciiFontCharset.Find(character);
  return glyph ? *kAsciiFont.Load(CodeOf(*glyph)) : kHollowBox;
}

std::vector<GlyphBitmap> FactoryOrderFont() {
  return Arrange(kFactoryOrder, ds7456::kPageSize);
}

std::vector<GlyphBitmap> AsciiOrderFont() {
  std::vector<GlyphBitmap> font(ds7456::kPageSize, kHollowBox);
  font.front() = kTransparentGlyph;
  for (int code = 0; code < kAsciiFont.size(); ++code) {
    if (kAsciiFontCharset.CharacterOf(Glyph() + code)) {
      font[code] = *kAsciiFont.Load(code);
    }
  }
  return font;
}

std::vector<GlyphBitmap> Ms6469Rom() {
  constexpr int kCodes = 128;
  std::vector<GlyphBitmap> rom = Arrange(kMs6469Order, kCodes);
  // 7E shows no character, and 7F ends a run.
  rom[kCodes - 2] = rom[kCodes - 1] = kTransparentGlyph;
  return rom;
}

char32_t Recognize(const GlyphBitmap& bitmap) {
  const GlyphBitmap wanted = Normalized(bitmap);
  if (wanted == kTransparentGlyph) return U' ';
  for (int code = 0; code < kAsciiFont.size(); ++code) {
    if (*kAsciiFont.Load(code) == wanted) {
      return kAsciiFontCharset.CharacterOf(Glyph() + code)
          .value_or(kUnknownCharacter);
    }
  }
  return kUnknownCharacter;
}

}  // namespace osdkit::sim
