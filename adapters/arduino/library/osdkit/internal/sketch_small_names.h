// The names of osdkit_c.h that a sketch uses, for the small driver.

#pragma once

#include "osdkit_small.h"

// clang-format off
#ifdef OSDKIT_C_H
#error "osdkit_c.h is for the full driver, and this sketch has the small one. See 'The two drivers' in arduino.md."
#endif
// clang-format on
// Included later, it would bury the error that its use gives.
#define OSDKIT_C_H

namespace osdkit {
namespace internal {

// Stands for anything, and stops the compiler where it is used.
template <bool kIsFullDriver = false>
struct FullDriverOnly {
  static_assert(kIsFullDriver,
                "osdkit: only the full driver has this, and this sketch has "
                "the small one. See 'The two drivers' in arduino.md.");
  template <typename Anything>
  operator Anything() const;  // NOLINT(google-explicit-constructor)
};

struct AsciiFont {};

}  // namespace internal
}  // namespace osdkit

// NOLINTBEGIN(readability-identifier-naming): the names of the C API.
enum osdkit_status : uint8_t {
  OSDKIT_OK = OSDKIT_SMALL_OK,
  OSDKIT_NOT_INITIALIZED,
  OSDKIT_INVALID_ARGUMENT,
  OSDKIT_OUT_OF_RANGE = OSDKIT_SMALL_OUT_OF_RANGE,
  OSDKIT_OFF_GRID,
  OSDKIT_NO_SUCH_GLYPH = OSDKIT_SMALL_NO_SUCH_GLYPH,
  OSDKIT_UNSUPPORTED = OSDKIT_SMALL_UNSUPPORTED,
  OSDKIT_FONT_IS_ROM = OSDKIT_SMALL_FONT_IS_ROM,
  OSDKIT_NO_CHIP = OSDKIT_SMALL_NO_CHIP,
  OSDKIT_WRONG_CHIP,
  OSDKIT_TIMEOUT,
  OSDKIT_VERIFY_FAILED = OSDKIT_SMALL_VERIFY_FAILED,
  OSDKIT_UNKNOWN_FONT = OSDKIT_SMALL_UNKNOWN_FONT,
  OSDKIT_LAST_BLANK_GLYPH = OSDKIT_SMALL_LAST_BLANK_GLYPH,
  OSDKIT_NULL_POINTER = 128
};

using osdkit_chip = osdkit_small_chip;
using osdkit_charset = osdkit_small_charset;
using osdkit_glyph = osdkit_small_glyph;
using osdkit_style = osdkit_small_style;
using osdkit_standard = osdkit_small_standard;
using osdkit_blink_rate = osdkit_small_blink_rate;

#define osdkit_at7456e osdkit_small_7456
#define osdkit_dp7456 osdkit_small_7456
#define osdkit_max7456 osdkit_small_7456
#define osdkit_ms6469 osdkit_small_ms6469
#define osdkit_factory_charset osdkit_small_factory_charset
#define osdkit_ascii_charset osdkit_small_ascii_charset
#define osdkit_upper_ascii_charset osdkit_small_upper_ascii_charset
#define osdkit_ms6469_charset osdkit_small_ms6469_charset
#define osdkit_ascii_font (osdkit::internal::AsciiFont{})

#define OSDKIT_PLAIN OSDKIT_SMALL_PLAIN
#define OSDKIT_BLINK OSDKIT_SMALL_BLINK
#define OSDKIT_INVERT OSDKIT_SMALL_INVERT
#define OSDKIT_BLINK_FAST OSDKIT_SMALL_BLINK_FAST
#define OSDKIT_BLINK_MEDIUM OSDKIT_SMALL_BLINK_MEDIUM
#define OSDKIT_BLINK_SLOW OSDKIT_SMALL_BLINK_SLOW
#define OSDKIT_STANDARD_AUTO OSDKIT_SMALL_STANDARD_AUTO
#define OSDKIT_STANDARD_PAL OSDKIT_SMALL_STANDARD_PAL
#define OSDKIT_STANDARD_NTSC OSDKIT_SMALL_STANDARD_NTSC
#define OSDKIT_GLYPH_BYTES OSDKIT_SMALL_GLYPH_BYTES

#define OSDKIT_INTERNAL_FULL_ONLY (osdkit::internal::FullDriverOnly<>{})
#define OSDKIT_GREY_BACKGROUND static_cast<int>(OSDKIT_INTERNAL_FULL_ONLY)
#define osdkit_hud_font OSDKIT_INTERNAL_FULL_ONLY
#define osdkit_ascii_font_charset OSDKIT_INTERNAL_FULL_ONLY
#define osdkit_betaflight_charset OSDKIT_INTERNAL_FULL_ONLY
#define osdkit_hud_font_charset OSDKIT_INTERNAL_FULL_ONLY
#define osdkit_hud_font_first_page_charset OSDKIT_INTERNAL_FULL_ONLY
// NOLINTEND(readability-identifier-naming)
