#include "osdkit/fonts/sheet.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/internal/host_status.h"
#include "sheet_layout.h"
#include "tiles.h"

namespace osdkit::fonts {
namespace {

constexpr SheetLayout kLogoLayout = {.rows = kStandardLogo.rows,
                                     .cols = kStandardLogo.cols};

// Opaque, so that both inks show in any viewer.
constexpr Color kSheetBackground = {128, 128, 128};
constexpr Color kSheetLines = {100, 130, 190};

Image Draw(const FontFile& font, const SheetLayout& layout, Color background) {
  Image image(layout.width(), layout.height(), kSheetLines);
  for (int index = 0; index < font.size(); ++index) {
    PaintTile(font.glyphs[index], background, layout.CornerOf(index), image);
  }
  return image;
}

// What smoothing or a lossy format makes of black and white.
bool IsAlmostInk(Color color) {
  constexpr int kTolerance = 16;
  const auto [low, high] = std::minmax({color.red, color.green, color.blue});
  return color.alpha != 0 && ExactPixel(color) == Pixel::kTransparent &&
         (high <= kTolerance || low >= kFullLevel - kTolerance);
}

}  // namespace

absl::StatusOr<FontFile> ReadSheet(const Image& image,
                                   const ReadOptions& options) {
  if (image.width() == kLogoLayout.width() &&
      image.height() == kLogoLayout.height() && !options.gutter) {
    return CutLogo(image);
  }
  OSDKIT_ASSIGN_OR_RETURN(const SheetLayout layout,
                          FindSheetLayout(image, options));
  int almost_ink = 0;
  FontFile font;
  for (int index = 0; index < layout.glyphs(); ++index) {
    font.glyphs.push_back(
        CutTile(image, layout.CornerOf(index), [&](Color color) {
          almost_ink += IsAlmostInk(color) ? 1 : 0;
          return ExactPixel(color);
        }));
  }
  if (almost_ink > 0) {
    font.notes.push_back(absl::StrFormat(
        "%d pixels are nearly black or white; in a sheet they are transparent",
        almost_ink));
  }
  return font;
}

Image DrawSheet(const FontFile& font) {
  if (IsStandardLogo(font)) {
    return Draw(font, kLogoLayout, kLogoBackground);
  }
  const FontFile pages = InWholePages(font);
  SheetLayout layout = {.margin = 1, .gutter = 1};
  layout.rows = pages.size() / layout.cols;
  return Draw(pages, layout, kSheetBackground);
}

}  // namespace osdkit::fonts
