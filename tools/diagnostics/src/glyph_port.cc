#include "glyph_port.h"

namespace osdkit::diagnostics {
namespace {

Cmal ByteOf(int glyph, int index) {
  return Cmal(static_cast<unsigned>(index))
      .With(cmal::kCa8, glyph >= internal::kPageGlyphs);
}

}  // namespace

void Address(RegisterPort& port, int glyph) {
  port.Write(Cmah(static_cast<unsigned>(glyph)), ByteOf(glyph, 0));
}

GlyphBitmap ReadShadow(RegisterPort& port, int glyph) {
  GlyphBitmap bitmap = {};
  for (int i = 0; i < kGlyphBytes; ++i) {
    port.Write(ByteOf(glyph, i));
    bitmap[i] = port.Read<Cmdo>().bits;
  }
  return bitmap;
}

void WriteShadow(RegisterPort& port, int glyph, const GlyphBitmap& bitmap) {
  for (int i = 0; i < kGlyphBytes; ++i) {
    port.Write(ByteOf(glyph, i), Cmdi(bitmap[i]));
  }
}

GlyphBitmap Load(RegisterPort& port, int glyph) {
  Address(port, glyph);
  port.Run(cmm::kLoad);
  return ReadShadow(port, glyph);
}

BusyTime Store(RegisterPort& port, int glyph, const GlyphBitmap& bitmap) {
  Address(port, glyph);
  WriteShadow(port, glyph, bitmap);
  return port.Run(cmm::kStore);
}

}  // namespace osdkit::diagnostics
