#include "osdkit/fonts/preview.h"

#include <algorithm>
#include <cstddef>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "osdkit/ascii_font.h"
#include "tiles.h"

namespace osdkit::fonts {
namespace {

char PlainPixel(Pixel pixel) {
  if (pixel == Pixel::kTransparent) return ' ';
  return pixel == Pixel::kWhite ? '#' : '.';
}

// In a terminal's palette of 256.
int PaletteIndex(Pixel pixel) {
  constexpr int kPureBlack = 16;
  constexpr int kSteelBlue = 67;
  constexpr int kPureWhite = 231;
  if (pixel == Pixel::kTransparent) return kSteelBlue;
  return pixel == Pixel::kWhite ? kPureWhite : kPureBlack;
}

// Row `y`, and in colour the row below it too.
std::string DrawRow(const GlyphBitmap& bitmap, int y, TextStyle style) {
  std::string text;
  std::string current_colors;
  for (int x = 0; x < kGlyphWidth; ++x) {
    if (style == TextStyle::kPlain) {
      text += PlainPixel(PixelAt(bitmap, x, y));
      continue;
    }
    const std::string colors = absl::StrFormat(
        "\x1B[38;5;%d;48;5;%dm", PaletteIndex(PixelAt(bitmap, x, y)),
        PaletteIndex(PixelAt(bitmap, x, y + 1)));
    absl::StrAppend(&text, colors == current_colors ? "" : colors, "▀");
    current_colors = colors;
  }
  return text + (style == TextStyle::kPlain ? "|" : "\x1B[0m ");
}

std::string DrawStrip(absl::Span<const LabelledGlyph> glyphs, TextStyle style) {
  std::string text;
  for (const LabelledGlyph& glyph : glyphs) {
    absl::StrAppendFormat(&text, "%-*s", kGlyphWidth + 1, glyph.label);
  }
  absl::StripTrailingAsciiWhitespace(&text);
  for (int y = 0; y < kGlyphHeight; y += style == TextStyle::kColor ? 2 : 1) {
    text += '\n';
    for (const LabelledGlyph& glyph : glyphs) {
      text += DrawRow(glyph.bitmap, y, style);
    }
  }
  return text + '\n';
}

constexpr Color kPaper = {40, 44, 52};
constexpr Color kVideo = {90, 140, 190};
constexpr int kScale = 4;
constexpr int kGap = 8;

void PaintLabelled(const LabelledGlyph& glyph, Point corner, Image& image) {
  const int letters = std::min(static_cast<int>(glyph.label.size()), kScale);
  for (int i = 0; i < letters; ++i) {
    if (const GlyphBitmap* letter = kAsciiFont.Load(glyph.label[i])) {
      PaintTile(*letter, kPaper, {corner.x + i * kGlyphWidth, corner.y}, image);
    }
  }
  PaintTile(glyph.bitmap, kVideo, {corner.x, corner.y + kGlyphHeight}, image,
            kScale);
}

}  // namespace

std::string DrawAsText(absl::Span<const LabelledGlyph> glyphs, TextStyle style,
                       int columns) {
  // An even number, so that pairs stay together.
  const size_t across = std::max(1, columns / (kGlyphWidth + 1) / 2) * 2;
  std::string text;
  for (size_t start = 0; start < glyphs.size(); start += across) {
    text += DrawStrip(glyphs.subspan(start, across), style);
  }
  return text;
}

Image DrawAsImage(absl::Span<const LabelledGlyph> glyphs) {
  constexpr int kAcross = 16;
  constexpr int kPitchAcross = kGlyphWidth * kScale + kGap;
  constexpr int kPitchDown = kGlyphHeight * (kScale + 1) + kGap;
  const int count = static_cast<int>(glyphs.size());
  Image image =
      FilledImage(kGap + std::min(count, kAcross) * kPitchAcross,
                  kGap + (count + kAcross - 1) / kAcross * kPitchDown, kPaper);
  for (int i = 0; i < count; ++i) {
    PaintLabelled(
        glyphs[i],
        {kGap + i % kAcross * kPitchAcross, kGap + i / kAcross * kPitchDown},
        image);
  }
  return image;
}

}  // namespace osdkit::fonts
