// Glyphs to and from their places in an image.

#pragma once

#include <optional>

#include "absl/types/span.h"
#include "osdkit/font.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

// Where an image keeps its glyphs.
struct SheetLayout {
  // The first glyph's top left corner.
  Point origin = {};
  int gutter = 0;
  int rows = 16;
  int cols = 16;

  int glyphs() const { return rows * cols; }
  Point CornerOf(int index) const {
    return {origin.x + (kGlyphWidth + gutter) * (index % cols),
            origin.y + (kGlyphHeight + gutter) * (index / cols)};
  }
  // Just past the last glyph's bottom right corner.
  Point end() const {
    const Point last = CornerOf(glyphs() - 1);
    return {last.x + kGlyphWidth, last.y + kGlyphHeight};
  }
};

// The rule of thirds: the darkest is black, and the lightest white.
Pixel NearestPixel(Color color);

// Whether they differ by no more than saving a picture may change a colour.
bool AreAlike(Color a, Color b, int tolerance = 8);

// By NearestPixel(), except that `background` is transparent whatever its
// shade. Pure black and white are always ink.
Pixel PixelOn(Color background, Color color);

// Nothing if there are no colours.
std::optional<Color> CommonestOf(absl::Span<const Color> colors);

// The glyphs' pixels, a glyph after a glyph.
std::vector<Color> ColorsOfTiles(const Image& image, const SheetLayout& layout);

// Makes glyphs of such pixels by PixelOn(). A note counts those that were
// neither the background nor pure ink.
FontFile GlyphsOfColors(absl::Span<const Color> colors, Color background);

void PaintTile(const GlyphBitmap& bitmap, Color background, Point corner,
               Image& image, int scale = 1);

}  // namespace osdkit::fonts
