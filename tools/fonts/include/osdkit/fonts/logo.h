// Logos: pictures cut into glyphs without gaps, stored by rows.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/fonts/image.h"
#include "osdkit/widgets.h"

namespace osdkit::fonts {

// Where Betaflight keeps its logo, and how large that is.
inline constexpr Picture kStandardLogo = {Glyph{0xA0}, 4, 24};
inline constexpr int kStandardLogoGlyphs =
    kStandardLogo.rows * kStandardLogo.cols;

inline bool IsStandardLogo(const FontFile& font) {
  return font.first == kStandardLogo.first &&
         font.size() == kStandardLogoGlyphs;
}

// Cuts `image`, whose sides are whole glyphs, into glyphs from `first` on.
// Dark pixels become black, light ones white and the rest transparent. A note
// says so if the image has more than those three colours.
absl::StatusOr<FontFile> CutLogo(const Image& image,
                                 Glyph first = kStandardLogo.first);
absl::StatusOr<FontFile> LoadLogo(const std::string& path,
                                  Glyph first = kStandardLogo.first);

// `font` with the glyphs of `logo` in place of its own. It grows by whole pages
// if the logo lies beyond it.
FontFile WithLogo(FontFile font, const FontFile& logo);

}  // namespace osdkit::fonts
