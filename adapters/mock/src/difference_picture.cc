#include "difference_picture.h"

#include <optional>
#include <vector>

#include "osdkit/ascii_font.h"

namespace osdkit::internal::kit {
namespace {

constexpr sim::Color kVideo = {56, 88, 120};
constexpr sim::Color kGrey = {120, 120, 120};
constexpr sim::Color kBlack = {0, 0, 0};
constexpr sim::Color kWhite = {255, 255, 255};
constexpr sim::Color kBlinkLine = {255, 210, 0};
constexpr sim::Color kDiffers = {224, 32, 32};
constexpr int kScale = 2;

GlyphBitmap HollowBox() {
  GlyphBitmap box = kTransparentGlyph;
  for (int y = 3; y < kGlyphHeight - 3; ++y) {
    for (int x = 2; x < kGlyphWidth - 2; ++x) {
      if (y == 3 || y == kGlyphHeight - 4 || x == 2 || x == kGlyphWidth - 3) {
        SetPixel(box, x, y, Pixel::kWhite);
      }
    }
  }
  return box;
}

// The built-in font comes first, as the chip may not hold the product's font.
GlyphBitmap BitmapOf(const WantedCell& cell, const mock::TestDevice& osd) {
  if (const auto built_in = kAsciiFontCharset.Find(*cell.character)) {
    return *kAsciiFont.Load(CodeOf(*built_in));
  }
  const std::optional<Glyph> glyph = GlyphFor(cell, osd.charset());
  const auto bitmap = glyph ? osd.rig().bitmap(*glyph) : std::nullopt;
  return bitmap && bitmap != kTransparentGlyph ? *bitmap : HollowBox();
}

sim::Color ColorOf(Pixel pixel, Style style, sim::Color background) {
  if (pixel == Pixel::kTransparent) return background;
  return (pixel == Pixel::kWhite) != style.invert ? kWhite : kBlack;
}

void DrawCell(const GlyphBitmap& bitmap, Style style, sim::Color background,
              int left, int top, int scale, sim::Image& picture) {
  for (int y = 0; y < kGlyphHeight * scale; ++y) {
    const bool underline = style.blink && y / scale == kGlyphHeight - 1;
    for (int x = 0; x < kGlyphWidth * scale; ++x) {
      picture.At(left + x, top + y) =
          underline ? kBlinkLine
                    : ColorOf(PixelAt(bitmap, x / scale, y / scale), style,
                              background);
    }
  }
}

sim::Image Draw(const Expectation& screen, const mock::TestDevice& osd,
                const CellSet& differing) {
  const Grid grid = *screen.grid;
  const auto scale_of = [&](int row) {
    return grid.ColsIn(row) == grid.cols ? kScale : 2 * kScale;
  };
  std::vector<int> tops = {0};
  for (int row = 0; row < grid.rows; ++row) {
    tops.push_back(tops.back() + kGlyphHeight * scale_of(row));
  }
  sim::Image picture = {.width = grid.cols * kGlyphWidth * kScale,
                        .height = tops.back()};
  picture.pixels.assign(picture.width * picture.height, kVideo);

  for (const WantedCell& cell : screen.cells) {
    sim::Color background = cell.style->grey_background ? kGrey : kVideo;
    if (differing.contains(cell.at)) background = kDiffers;
    const int scale = scale_of(cell.at.row);
    DrawCell(BitmapOf(cell, osd), *cell.style, background,
             cell.at.col * kGlyphWidth * scale, tops[cell.at.row], scale,
             picture);
  }
  return picture;
}

}  // namespace

sim::Image DrawDifference(const Expectation& expected,
                          const mock::TestDevice& osd,
                          const CellSet& differing) {
  const Expectation actual = CopyOf(osd.shown());
  return sim::SideBySide({{Draw(expected, osd, {}), "expected"},
                          {Draw(actual, osd, {}), "actual"},
                          {Draw(actual, osd, differing), "difference"}});
}

}  // namespace osdkit::internal::kit
