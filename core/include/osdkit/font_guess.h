#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/charset.h"
#include "osdkit/device.h"
#include "osdkit/status.h"

namespace osdkit {

// The family that a chip's font is of. Orders within one differ, so take the
// charset from the guess and not from its kind.
enum class FontKind : std::uint8_t {
  kUnknown,
  // With its letters where the chip ships with them.
  kFactory,
  // kAsciiFont.
  kBuiltIn,
  // Another font in the order of ASCII: with lower case, or as flight
  // controllers have it.
  kAscii,
  kUpperAscii,
  // kHudFont, or its first page.
  kBuiltInHud,
};

// `status` fails only where the glyphs could not be read.
struct [[nodiscard]] FontGuess {
  Status status = {};
  FontKind kind = FontKind::kUnknown;
  // For SetCharset(). Null for FontKind::kUnknown, and so after a failure.
  const Charset* charset = nullptr;
};

// Judges the chip's font as a device does by itself, and changes nothing.
// It waits and fails as ReadGlyphs() does, but a ROM is FontKind::kFactory.
FontGuess GuessFont(OsdDevice& osd);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
