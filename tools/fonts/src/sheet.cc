#include "osdkit/fonts/sheet.h"

#include <algorithm>
#include <iterator>
#include <vector>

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
  Image image = FilledImage(layout.end().x + layout.origin.x,
                            layout.end().y + layout.origin.y, kSheetLines);
  for (int index = 0; index < font.size(); ++index) {
    PaintTile(font.glyphs[index], background, layout.CornerOf(index), image);
  }
  return image;
}

// As far as an editor moves ink, and nearer than the usual light and dark
// greys.
bool IsShifted(Color color, Color ink) {
  constexpr int kMostShift = 40;
  return AreAlike(color, ink, kMostShift);
}

// The commonest transparent colour. A sheet that has next to none may be drawn
// on a light or dark grey, which is then not to be taken for shifted ink.
Color BackgroundOf(const std::vector<Color>& colors) {
  std::vector<Color> transparent;
  std::copy_if(
      colors.begin(), colors.end(), std::back_inserter(transparent),
      [](Color color) { return NearestPixel(color) == Pixel::kTransparent; });
  const Color commonest = *CommonestOf(colors);
  const Color ink = NearestPixel(commonest) == Pixel::kWhite ? kWhite : kBlack;
  const auto count = [&colors](Color color) {
    return std::count(colors.begin(), colors.end(), color);
  };
  constexpr int kFarMore = 10;
  if (commonest != ink &&
      count(commonest) > kFarMore * std::ssize(transparent) &&
      (!IsShifted(commonest, ink) || count(ink) > 0)) {
    return commonest;
  }
  return CommonestOf(transparent).value_or(kClear);
}

}  // namespace

absl::StatusOr<FontFile> ReadSheet(const Image& image,
                                   const ReadOptions& options) {
  if (image.width == kLogoLayout.end().x &&
      image.height == kLogoLayout.end().y && !options.gutter) {
    return CutLogo(image);
  }
  OSDKIT_ASSIGN_OR_RETURN(const FoundLayout found,
                          FindSheetLayout(image, options));
  const std::vector<Color> colors = ColorsOfTiles(image, found.layout);
  const Color background = BackgroundOf(colors);
  FontFile font = GlyphsOfColors(colors, background);
  if (NearestPixel(background) != Pixel::kTransparent) {
    font.notes.push_back(
        absl::StrFormat("took its background, #%02X%02X%02X, for transparent",
                        background.red, background.green, background.blue));
  } else if (std::find(colors.begin(), colors.end(), background) ==
             colors.end()) {
    font.notes.emplace_back(
        "it has only black and white, so no pixel is transparent; paint its "
        "background grey or green");
  }
  if (found.note) font.notes.push_back(*found.note);
  return font;
}

Image DrawSheet(const FontFile& font) {
  if (IsStandardLogo(font)) return Draw(font, kLogoLayout, kClear);
  const FontFile pages = InWholePages(font);
  SheetLayout layout = {.origin = {1, 1}, .gutter = 1};
  layout.rows = pages.size() / layout.cols;
  return Draw(pages, layout, kSheetBackground);
}

}  // namespace osdkit::fonts
