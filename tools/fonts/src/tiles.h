// Glyphs to and from their places in an image.

#pragma once

#include <algorithm>

#include "absl/functional/function_ref.h"
#include "osdkit/font.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

// Only pure black and white are ink.
inline Pixel ExactPixel(Color color) {
  if (color.alpha == 0) return Pixel::kTransparent;
  color.alpha = kFullLevel;
  if (color == kBlack) return Pixel::kBlack;
  return color == kWhite ? Pixel::kWhite : Pixel::kTransparent;
}

// The darkest and the lightest third are ink too, unless mostly clear.
inline Pixel NearestPixel(Color color) {
  constexpr int kThird = kFullLevel / 3;
  if (color.alpha <= kFullLevel / 2) return Pixel::kTransparent;
  const auto [low, high] = std::minmax({color.red, color.green, color.blue});
  if (high < kThird) return Pixel::kBlack;
  return low > 2 * kThird ? Pixel::kWhite : Pixel::kTransparent;
}

inline GlyphBitmap CutTile(const Image& image, Point corner,
                           absl::FunctionRef<Pixel(Color)> pixel_of) {
  GlyphBitmap bitmap = {};
  for (int y = 0; y < kGlyphHeight; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      SetPixel(bitmap, x, y, pixel_of(image.at(corner.x + x, corner.y + y)));
    }
  }
  return bitmap;
}

inline void PaintTile(const GlyphBitmap& bitmap, Color background, Point corner,
                      Image& image, int scale = 1) {
  for (int y = 0; y < kGlyphHeight * scale; ++y) {
    for (int x = 0; x < kGlyphWidth * scale; ++x) {
      const Pixel pixel = PixelAt(bitmap, x / scale, y / scale);
      const Color ink = pixel == Pixel::kWhite ? kWhite : kBlack;
      image.at(corner.x + x, corner.y + y) =
          pixel == Pixel::kTransparent ? background : ink;
    }
  }
}

}  // namespace osdkit::fonts
