// OSDKIT_INTERNAL_TEXT("...") is a `const char*` that lasts until the next one.
// On an AVR it is copied from flash, as the class's sentences would take a
// quarter of an Uno's RAM.

#pragma once

#ifdef __AVR__

#include <avr/pgmspace.h>

namespace osdkit {
namespace internal {

inline const char* CopyFromFlash(const char* text) {
  static char copy[96];
  strlcpy_P(copy, text, sizeof copy);
  return copy;
}

}  // namespace internal
}  // namespace osdkit

#define OSDKIT_INTERNAL_TEXT(text) osdkit::internal::CopyFromFlash(PSTR(text))
#else
#define OSDKIT_INTERNAL_TEXT(text) text
#endif
