#pragma once

#include <vector>

#include "osdkit/font.h"

namespace osdkit::sim {

// The built-in font's glyph for `character`; a hollow box where it has none.
GlyphBitmap ArtworkFor(char32_t character);

// The MS6469's 128 codes. A hollow box stands for those that are not known.
std::vector<GlyphBitmap> Ms6469Rom();

}  // namespace osdkit::sim
