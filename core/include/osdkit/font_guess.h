#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/charset.h"
#include "osdkit/device.h"
#include "osdkit/status.h"

namespace osdkit {

// What a chip's font looks like. Later releases may append kinds.
enum class FontKind : std::uint8_t {
  kUnknown,
  // In the order that the chip ships with.
  kFactory,
  // kAsciiFont.
  kBuiltIn,
  // Another font in ASCII order: with lower case, or as flight controllers have
  // it.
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

// Judges the chip's font by the shapes of a dozen glyphs, and changes nothing.
// It waits and fails as ReadGlyphs() does, but a ROM is FontKind::kFactory.
FontGuess GuessFont(OsdDevice& osd);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
