#include "sheet_layout.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_format.h"
#include "tiles.h"

namespace osdkit::fonts {
namespace {

constexpr int kWidestMargin = 32;
constexpr int kWidestGutter = 16;

// Some tools draw a gutter after the last glyph too.
bool Explains(const SheetLayout& layout, const Image& image) {
  const int extra = image.width() - layout.width();
  return (extra == 0 || extra == layout.gutter) &&
         image.height() - layout.height() == extra;
}

std::vector<SheetLayout> LayoutsOfSize(const Image& image,
                                       const ReadOptions& options) {
  // A part of a page is as likely a cropped picture, unless the user knows.
  const int step = options.margin && options.gutter ? 1 : SheetLayout().rows;
  std::vector<SheetLayout> layouts;
  for (int margin = options.margin.value_or(0);
       margin <= options.margin.value_or(kWidestMargin); ++margin) {
    for (int gutter = options.gutter.value_or(0);
         gutter <= options.gutter.value_or(kWidestGutter); ++gutter) {
      for (SheetLayout layout = {margin, gutter, step};
           layout.glyphs() <= kMaxGlyphs; layout.rows += step) {
        if (Explains(layout, image)) layouts.push_back(layout);
      }
    }
  }
  return layouts;
}

// Whether the margin holds one kind of pixel, and the gutters do too.
bool HasPlainFrame(const SheetLayout& layout, const Image& image) {
  std::optional<Pixel> margin_pixel;
  std::optional<Pixel> gutter_pixel;
  for (int y = 0; y < layout.height(); ++y) {
    for (int x = 0; x < layout.width(); ++x) {
      const bool in_margin =
          std::min({x, y, layout.width() - 1 - x, layout.height() - 1 - y}) <
          layout.margin;
      const bool in_gutter =
          (x - layout.margin) % (kGlyphWidth + layout.gutter) >= kGlyphWidth ||
          (y - layout.margin) % (kGlyphHeight + layout.gutter) >= kGlyphHeight;
      if (!in_margin && !in_gutter) continue;
      std::optional<Pixel>& expected = in_margin ? margin_pixel : gutter_pixel;
      const Pixel pixel = ExactPixel(image.at(x, y));
      if (expected.value_or(pixel) != pixel) return false;
      expected = pixel;
    }
  }
  return true;
}

// Keeps the layouts that pass, unless none does.
void Prefer(std::vector<SheetLayout>& layouts,
            absl::FunctionRef<bool(const SheetLayout&)> passes) {
  if (layouts.size() < 2) return;
  const auto end =
      std::stable_partition(layouts.begin(), layouts.end(), passes);
  if (end != layouts.begin()) layouts.erase(end, layouts.end());
}

}  // namespace

absl::StatusOr<SheetLayout> FindSheetLayout(const Image& image,
                                            const ReadOptions& options) {
  std::vector<SheetLayout> layouts = LayoutsOfSize(image, options);
  Prefer(layouts, [&](const SheetLayout& layout) {
    return HasPlainFrame(layout, image);
  });
  Prefer(layouts,
         [](const SheetLayout& layout) { return layout.margin < kGlyphWidth; });
  if (layouts.size() == 1) return layouts[0];
  if (layouts.empty()) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%dx%d pixels is not the size of a logo (288x72), nor of a sheet of 16 "
        "or 32 rows of 16 glyphs with %s margin and gutter; a sheet of fewer "
        "rows needs --margin and --gutter",
        image.width(), image.height(),
        options.margin || options.gutter ? "that" : "any"));
  }
  return absl::InvalidArgumentError(absl::StrFormat(
      "ambiguous: a sheet of %dx%d pixels may have --margin %d --gutter %d or "
      "--margin %d --gutter %d; say which",
      image.width(), image.height(), layouts[0].margin, layouts[0].gutter,
      layouts[1].margin, layouts[1].gutter));
}

}  // namespace osdkit::fonts
