#pragma once

#include "osdkit/font.h"

namespace osdkit::internal {

bool IsTransparent(const GlyphBitmap& bitmap);

// Whether the glyph has the outline of an ASCII character, in any typeface. A
// space is a glyph without white. False for a character that it has no rule
// for.
bool Resembles(const GlyphBitmap& bitmap, char character);

}  // namespace osdkit::internal
