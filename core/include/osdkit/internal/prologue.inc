// Every public C++ header of the firmware libraries starts with this file and
// ends with epilogue.inc.

// clang-format off
#if defined(__AVR__)
#error "The full driver needs a 32-bit processor. On an AVR, use the small one: osdkit_small.h, or Osdkit.h in a sketch."
#define OSDKIT_INTERNAL_REFUSED
#elif !defined(__cpp_concepts) || __cpp_concepts < 201907L  // GCC 10 understates __cplusplus.
#error "This osdkit header needs C++20 (-std=gnu++20, GCC 10 or later). With C or an older C++, use osdkit_c.h, or Osdkit.h in a sketch."
#define OSDKIT_INTERNAL_REFUSED
#endif
// clang-format on

#ifdef OSDKIT_INTERNAL_REFUSED
// Only a missing file stops a compiler, which would otherwise bury the message.
#include "stopping here: see the error above"
#endif

// Arduino's tools put Arduino.h above a sketch, and these macros of its cores
// break Abseil, Hana and the standard library.
#pragma push_macro("F")
#pragma push_macro("abs")
#pragma push_macro("max")
#pragma push_macro("min")
#pragma push_macro("round")
#undef F
#undef abs
#undef max
#undef min
#undef round
