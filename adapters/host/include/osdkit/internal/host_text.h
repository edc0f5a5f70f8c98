#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/strings/string_view.h"

namespace osdkit::internal {

// Some builds of Abseil have a string_view of their own, and some do not.
constexpr absl::string_view ToAbsl(std::string_view text) {
  return {text.data(), text.size()};
}
constexpr std::string_view ToStd(absl::string_view text) {
  return {text.data(), text.size()};
}

// `text` without white space at its ends, including the no-break and
// zero-width spaces that copying from a web page leaves.
std::string_view Trim(std::string_view text);

bool IsUtf8(std::string_view text);

// Appends `character`, a Unicode scalar value, as UTF-8.
void AppendUtf8(char32_t character, std::string& text);

// `text` made safe to print: control characters, direction overrides and bytes
// that are not UTF-8 become \xNN or \uNNNN. Applying it twice changes nothing.
std::string EscapeForTerminal(std::string_view text);

// `text` for an error message: escaped, in quotes, and cut short with "..."
// after `max_characters`. "(not UTF-8)" follows where that is so.
std::string Quote(std::string_view text, size_t max_characters = 40);

}  // namespace osdkit::internal
