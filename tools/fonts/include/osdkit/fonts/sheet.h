// Sheets: pictures of a font, 16 glyphs a row, with a margin and gutters.

#pragma once

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

// Works out what `options` does not say of the margin and the gutter. An image
// of the standard logo's size is read as that. Any other grid of glyphs than
// whole pages is a part of a font, and needs `first`, or both of those two.
absl::StatusOr<FontFile> ReadSheet(const Image& image,
                                   const ReadOptions& options = {});

// The standard logo's glyphs alone are drawn as that logo.
Image DrawSheet(const FontFile& font);

}  // namespace osdkit::fonts
