#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/charset.h"
#include "osdkit/font.h"

namespace osdkit {

// A font for instruments, with the icons of widgets.h. `SetFont(osd, kHudFont)`
// serves every 7456: a chip of 256 glyphs gets the first page and its charset.
//
//   00-0E, 20-7E   as in kAsciiFont
//   10-1F          arrows, clockwise from north
//   80-88          the horizon's strokes, from top to bottom
//   89-8B          a crosshair
//   8C-90          signal strength, from none to full
//   91-97          a battery, from empty to full
//   98-9F          home, satellite, warning, clock, thermometer, record,
//                  altitude and speed
//   100-1D3        '!' to ':', capitals and the degree sign, in 2x2 glyphs each
//
// An install leaves A0-FF alone, for a logo, and makes 0F and 7F blank. The
// large glyphs are computed when they are asked for, and so take no flash.
extern const Font kHudFont;

// Its charsets, for a chip that has both pages already, or only the first. They
// do not bring the glyphs into flash.
extern const Charset kHudFontCharset;
extern const Charset kHudFontFirstPageCharset;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
