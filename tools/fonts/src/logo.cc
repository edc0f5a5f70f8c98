#include "osdkit/fonts/logo.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "file_kinds.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tiles.h"

namespace osdkit::fonts {
namespace {

absl::Status CheckLogoSize(const Image& image, Glyph first) {
  if (image.width % kGlyphWidth != 0 || image.height % kGlyphHeight != 0) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "a logo is made of whole 12x18 glyphs, as 288x72 is; this is %dx%d",
        image.width, image.height));
  }
  const int glyphs = image.width / kGlyphWidth * (image.height / kGlyphHeight);
  if (CodeOf(first) + glyphs <= kMaxGlyphs) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrFormat(
      "the logo's %d glyphs from code %s go past 1FF, the last that a chip has",
      glyphs, CodeName(first)));
}

}  // namespace

absl::StatusOr<FontFile> CutLogo(const Image& image, Glyph first) {
  OSDKIT_RETURN_IF_ERROR(CheckLogoSize(image, first));
  const SheetLayout layout = {.rows = image.height / kGlyphHeight,
                              .cols = image.width / kGlyphWidth};
  FontFile logo = GlyphsOfColors(ColorsOfTiles(image, layout), kClear);
  logo.first = first;
  return logo;
}

absl::StatusOr<FontFile> LoadLogo(const std::string& path, Glyph first) {
  OSDKIT_ASSIGN_OR_RETURN(
      internal::InputFile file,
      OpenForGlyphs(path,
                    {.name = "logo", .max_bytes = kFontFileKind.max_bytes}));
  OSDKIT_RETURN_IF_ERROR(ContentOf(file).status());
  OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, file.ReadAll());
  const absl::StatusOr<Image> image = DecodeImage(bytes);
  if (!image.ok()) return internal::ErrorIn(path, image.status());
  absl::StatusOr<FontFile> logo = CutLogo(*image, first);
  if (!logo.ok()) return internal::ErrorIn(path, logo.status());
  for (std::string& note : logo->notes) {
    note = absl::StrCat(internal::EscapeForTerminal(path), ": ", note);
  }
  return logo;
}

FontFile WithLogo(FontFile font, const FontFile& logo) {
  for (int code = 0; code < kMaxGlyphs; ++code) {
    const Glyph glyph = Glyph() + code;
    font.fillers[code] = logo.Find(glyph) == nullptr &&
                         (font.fillers[code] || font.Find(glyph) == nullptr);
  }
  if (logo.first < font.first || logo.end_code() > font.end_code()) {
    font = InWholePages(std::move(font));
    if (logo.end_code() > font.size()) {
      font.glyphs.resize(kMaxGlyphs, kTransparentGlyph);
    }
  }
  std::copy(logo.glyphs.begin(), logo.glyphs.end(),
            font.glyphs.begin() + (CodeOf(logo.first) - CodeOf(font.first)));
  if (logo.end_code() > kPageGlyphs) font.first_page_charset.reset();
  font.notes.insert(font.notes.end(), logo.notes.begin(), logo.notes.end());
  return font;
}

}  // namespace osdkit::fonts
