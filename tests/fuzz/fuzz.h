// A fuzz target is written once, and is run by libFuzzer or by fuzz_replay:
//
//   OSDKIT_FUZZ_TARGET(name, input) {  // in name_fuzz.cc; a std::string_view
//     OSDKIT_FUZZ_CHECK(Parse(input).size() <= input.size());
//   }

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace osdkit::fuzz {

using Target = void (*)(std::string_view input);

// Makes `target` known to fuzz_replay.
bool Register(const char* name, Target target);

inline void Check(bool holds, const char* text, const char* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: check failed: %s\n", file, line, text);
  std::abort();
}

}  // namespace osdkit::fuzz

// Stops the run unless the condition holds, whatever NDEBUG says.
#define OSDKIT_FUZZ_CHECK(...)                                        \
  ::osdkit::fuzz::Check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, \
                        __FILE__, __LINE__)

#ifdef OSDKIT_LIBFUZZER
#define OSDKIT_FUZZ_TARGET(name, input)                                     \
  static void RunFuzzTarget(std::string_view);                              \
  extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { \
    RunFuzzTarget({reinterpret_cast<const char*>(data), size});             \
    return 0;                                                               \
  }                                                                         \
  static void RunFuzzTarget(std::string_view input)
#else
#define OSDKIT_FUZZ_TARGET(name, input)                    \
  static void Fuzz##name(std::string_view);                \
  [[maybe_unused]] static const bool kIsRegistered##name = \
      ::osdkit::fuzz::Register(#name, Fuzz##name);         \
  static void Fuzz##name(std::string_view input)
#endif
