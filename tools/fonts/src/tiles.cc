#include "tiles.h"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

#include "absl/strings/str_format.h"

namespace osdkit::fonts {
namespace {

constexpr int kTilePixels = kGlyphWidth * kGlyphHeight;

bool IsPureInk(Color color) { return color == kBlack || color == kWhite; }

}  // namespace

Pixel NearestPixel(Color color) {
  constexpr int kThird = kFullLevel / 3;
  const auto [low, high] = std::minmax({color.red, color.green, color.blue});
  if (high < kThird) return Pixel::kBlack;
  return low > 2 * kThird ? Pixel::kWhite : Pixel::kTransparent;
}

bool AreAlike(Color a, Color b, int tolerance) {
  return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green),
                   std::abs(a.blue - b.blue)}) <= tolerance;
}

Pixel PixelOn(Color background, Color color) {
  return !IsPureInk(color) && AreAlike(color, background) ? Pixel::kTransparent
                                                          : NearestPixel(color);
}

std::optional<Color> CommonestOf(absl::Span<const Color> colors) {
  std::unordered_map<int, int> counts;
  std::optional<Color> commonest;
  int most = 0;
  for (const Color color : colors) {
    const int count = ++counts[color.red << 16 | color.green << 8 | color.blue];
    if (count <= most) continue;
    most = count;
    commonest = color;
  }
  return commonest;
}

std::vector<Color> ColorsOfTiles(const Image& image,
                                 const SheetLayout& layout) {
  std::vector<Color> colors;
  for (int index = 0; index < layout.glyphs(); ++index) {
    const Point corner = layout.CornerOf(index);
    for (int at = 0; at < kTilePixels; ++at) {
      colors.push_back(
          image.At(corner.x + at % kGlyphWidth, corner.y + at / kGlyphWidth));
    }
  }
  return colors;
}

FontFile GlyphsOfColors(absl::Span<const Color> colors, Color background) {
  FontFile font;
  font.glyphs.resize(colors.size() / kTilePixels);
  int to_ink = 0;
  int to_transparent = 0;
  for (int at = 0; at < std::ssize(colors); ++at) {
    const Color color = colors[at];
    const Pixel pixel = PixelOn(background, color);
    if (!IsPureInk(color) && color != kClear && !AreAlike(color, background)) {
      ++(pixel == Pixel::kTransparent ? to_transparent : to_ink);
    }
    SetPixel(font.glyphs[at / kTilePixels], at % kGlyphWidth,
             at / kGlyphWidth % kGlyphHeight, pixel);
  }
  if (to_ink + to_transparent > 0) {
    font.notes.push_back(absl::StrFormat(
        "mapped %d near-black and near-white pixels to black and white, and %d "
        "of other colours to transparent",
        to_ink, to_transparent));
  }
  return font;
}

void PaintTile(const GlyphBitmap& bitmap, Color background, Point corner,
               Image& image, int scale) {
  for (int y = 0; y < kGlyphHeight * scale; ++y) {
    for (int x = 0; x < kGlyphWidth * scale; ++x) {
      const Pixel pixel = PixelAt(bitmap, x / scale, y / scale);
      const Color ink = pixel == Pixel::kWhite ? kWhite : kBlack;
      image.At(corner.x + x, corner.y + y) =
          pixel == Pixel::kTransparent ? background : ink;
    }
  }
}

}  // namespace osdkit::fonts
