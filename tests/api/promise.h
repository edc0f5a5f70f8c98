// The files of this folder use every public declaration of osdkit, as a user's
// program might. THEY ARE ONLY EVER ADDED TO. If a change stops one from
// compiling or linking, it breaks users too: change osdkit, not the test.
//
// Most functions here are never called. They have external linkage, so the
// linker still demands all that they use. Interfaces are implemented, so that a
// new pure virtual function fails too; structs name every field, in order.

#pragma once

#include <concepts>
#include <initializer_list>

namespace api {

// Compiles only if each value has exactly the type `Expected`.
template <typename Expected, std::same_as<Expected>... Actual>
constexpr void Is(const Actual&... /*values*/) {}

// Whether the enumerators count up from 0, as stored settings may rely on.
template <typename Enum>
constexpr bool Numbered(std::initializer_list<Enum> enumerators) {
  int expected = 0;
  for (const Enum enumerator : enumerators) {
    if (static_cast<int>(enumerator) != expected++) return false;
  }
  return true;
}

}  // namespace api
