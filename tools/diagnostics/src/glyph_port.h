// The datasheet's procedures for character memory. The display must be off.

#pragma once

#include "osdkit/font.h"
#include "register_port.h"

namespace osdkit::diagnostics {

void Address(RegisterPort& port, int glyph);

GlyphBitmap ReadShadow(RegisterPort& port, int glyph);
void WriteShadow(RegisterPort& port, int glyph, const GlyphBitmap& bitmap);

GlyphBitmap Load(RegisterPort& port, int glyph);
BusyTime Store(RegisterPort& port, int glyph, const GlyphBitmap& bitmap);

}  // namespace osdkit::diagnostics
