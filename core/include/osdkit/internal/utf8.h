#pragma once

#include <string_view>

namespace osdkit::internal {

// What TakeCharacter() returns for bytes that are not UTF-8.
inline constexpr char32_t kInvalidCharacter = 0xFFFF'FFFF;

// Removes the first character from `text`, which is not empty. Overlong forms,
// surrogates and values past U+10FFFF are invalid.
char32_t TakeCharacter(std::string_view& text);

// Whether the character is drawn at all. Combining accents, joiners, variation
// selectors, the byte-order mark and '\r' are not.
bool TakesCell(char32_t character);

}  // namespace osdkit::internal
