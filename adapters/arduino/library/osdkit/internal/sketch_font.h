// osdkit_ascii_font on the small driver.

#pragma once

#include <Arduino.h>

#include "osdkit/internal/arduino_io.h"
#include "osdkit_small.h"

namespace osdkit {
namespace internal {

// A character beyond ASCII, in UTF-8, and its glyph.
struct SketchSign {
  char bytes[4];
  uint8_t glyph;
};

// kSketchGlyphs and kSketchSigns, which print_sketch_font.cc writes.
#include "osdkit/internal/sketch_font.inc"

inline osdkit_small_status StoreAsciiFont(osdkit_small* osd) {
  // A chip that has only now come must not show text in its old font.
  const bool visible = osd->visible;
  osdkit_small_set_visible(osd, false);
  osdkit_small_update(osd, static_cast<uint16_t>(millis()));
  osdkit_small_set_visible(osd, visible);

  osdkit_small_glyph glyph = 0;
  for (const uint8_t* bitmap : kSketchGlyphs) {
    const osdkit_small_status status =
        osdkit_small_store(osd, glyph++, bitmap, OSDKIT_SMALL_IN_FLASH);
    // Only 00 can be the last blank, and it is blank in this font too.
    if (status != OSDKIT_SMALL_OK && status != OSDKIT_SMALL_LAST_BLANK_GLYPH) {
      return status;
    }
  }
  return OSDKIT_SMALL_OK;
}

// 0 for ASCII, and for a character that the font lacks.
inline osdkit_small_glyph FindInAsciiFont(const char* bytes, uint8_t size) {
  if (size == 1) return 0;
  for (const SketchSign& sign : kSketchSigns) {
    uint8_t same = 0;
    while (same < size && arduino_io::ReadFlash(&sign.bytes[same]) ==
                              static_cast<uint8_t>(bytes[same])) {
      ++same;
    }
    if (same == size && arduino_io::ReadFlash(&sign.bytes[same]) == 0) {
      return arduino_io::ReadFlash(&sign.glyph);
    }
  }
  return 0;
}

}  // namespace internal
}  // namespace osdkit
