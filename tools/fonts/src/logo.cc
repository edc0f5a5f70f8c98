#include "osdkit/fonts/logo.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tiles.h"

namespace osdkit::fonts {
namespace {

absl::Status CheckLogoSize(const Image& image, Glyph first) {
  if (image.width() % kGlyphWidth != 0 || image.height() % kGlyphHeight != 0) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "a logo is made of whole 12x18 glyphs, as 288x72 is; this is %dx%d",
        image.width(), image.height()));
  }
  const int glyphs =
      image.width() / kGlyphWidth * (image.height() / kGlyphHeight);
  if (CodeOf(first) + glyphs <= kMaxGlyphs) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrFormat(
      "the logo's %d glyphs from code %s go past 1FF, the last that a chip has",
      glyphs, CodeName(first)));
}

}  // namespace

absl::StatusOr<FontFile> CutLogo(const Image& image, Glyph first) {
  OSDKIT_RETURN_IF_ERROR(CheckLogoSize(image, first));
  int to_ink = 0;
  int to_transparent = 0;
  const auto pixel_of = [&](Color color) {
    const Pixel pixel = NearestPixel(color);
    const bool is_background = color.alpha == 0 || color == kLogoBackground;
    if (pixel != Pixel::kTransparent) {
      to_ink += color == kBlack || color == kWhite ? 0 : 1;
    } else if (!is_background) {
      ++to_transparent;
    }
    return pixel;
  };
  FontFile logo = {.first = first};
  for (int y = 0; y < image.height(); y += kGlyphHeight) {
    for (int x = 0; x < image.width(); x += kGlyphWidth) {
      logo.glyphs.push_back(CutTile(image, {x, y}, pixel_of));
    }
  }
  if (to_ink + to_transparent > 0) {
    logo.notes.push_back(absl::StrFormat(
        "mapped %d near-black and near-white pixels to black and white, and %d "
        "of other colours to transparent",
        to_ink, to_transparent));
  }
  return logo;
}

absl::StatusOr<FontFile> LoadLogo(const std::string& path, Glyph first) {
  OSDKIT_ASSIGN_OR_RETURN(
      const std::string bytes,
      internal::ReadFile(
          path, {.name = "logo", .max_bytes = kFontFileKind.max_bytes}));
  const absl::StatusOr<Image> image = DecodePng(bytes);
  if (!image.ok()) return InFile(path, image.status());
  absl::StatusOr<FontFile> logo = CutLogo(*image, first);
  if (!logo.ok()) return InFile(path, logo.status());
  for (std::string& note : logo->notes) {
    note = absl::StrCat(internal::EscapeForTerminal(path), ": ", note);
  }
  return logo;
}

FontFile WithLogo(FontFile font, const FontFile& logo) {
  if (logo.first < font.first || logo.end_code() > font.end_code()) {
    font = InWholePages(std::move(font));
    if (logo.end_code() > font.size()) {
      font.glyphs.resize(kMaxGlyphs, kTransparentGlyph);
    }
  }
  std::copy(logo.glyphs.begin(), logo.glyphs.end(),
            font.glyphs.begin() + (CodeOf(logo.first) - CodeOf(font.first)));
  font.notes.insert(font.notes.end(), logo.notes.begin(), logo.notes.end());
  return font;
}

}  // namespace osdkit::fonts
