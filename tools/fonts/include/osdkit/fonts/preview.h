// Glyphs drawn for people to look at.

#pragma once

#include <cstdint>
#include <string>

#include "absl/types/span.h"
#include "osdkit/font.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

struct LabelledGlyph {
  // Up to four characters of ASCII.
  std::string label = {};
  GlyphBitmap bitmap = kTransparentGlyph;
};

enum class TextStyle : uint8_t {
  // A character a pixel: '#' white, '.' black, ' ' transparent.
  kPlain,
  // Half blocks in a terminal's colours, whose pixels come out square.
  kColor,
};

// As many glyphs side by side as fit in `columns`, each under its label.
std::string DrawAsText(absl::Span<const LabelledGlyph> glyphs, TextStyle style,
                       int columns);

// The glyphs enlarged, 16 a row, each under its label.
Image DrawAsImage(absl::Span<const LabelledGlyph> glyphs);

}  // namespace osdkit::fonts
