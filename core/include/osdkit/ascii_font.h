#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/charset.h"
#include "osdkit/font.h"

namespace osdkit {

// osdkit's own font, white with a black outline: `SetFont(osd, kAsciiFont)`
// installs it and selects its charset. It fills glyphs 00 to 7F, and takes
// 6,912 bytes of flash in a program that names it.
//
//   00      blank
//   01-08   U+2588 to U+258F, a bar's cell from full to one eighth
//   09      U+2500, a bar's empty cell
//   0A      U+00B0, the degree sign
//   0B-0E   U+2190 to U+2193, arrows left, up, right and down
//   20-7E   printable ASCII
//
// The other glyphs are blank.
extern const Font kAsciiFont;

// The charset of kAsciiFont, for a chip that has the font already. It does not
// bring the glyphs into flash.
extern const Charset kAsciiFontCharset;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
