#pragma once

#include <dlfcn.h>

#include <cstring>

namespace osdkit::spidev {

// The function that `name` would be without this library. Before glibc 2.36,
// dlsym() finds the condition variables of 2002, so their version is named.
inline void* FindNext(const char* name) {
  void* const revised = std::strstr(name, "_cond_") != nullptr
                            ? dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2")
                            : nullptr;
  return revised != nullptr ? revised : dlsym(RTLD_NEXT, name);
}

}  // namespace osdkit::spidev

// Starts the definition of the symbol `name`. A label names it, as the headers'
// own declarations vary with _FORTIFY_SOURCE and _FILE_OFFSET_BITS.
#define OSDKIT_REPLACE(Result, name, ...)                        \
  extern "C" __attribute__((visibility("default")))              \
  Result Replace_##name(__VA_ARGS__) __asm__(#name);             \
  [[maybe_unused]] static auto Next_##name() {                   \
    static void* const next = ::osdkit::spidev::FindNext(#name); \
    return reinterpret_cast<decltype(&Replace_##name)>(next);    \
  }                                                              \
  Result Replace_##name(__VA_ARGS__)
