// The characters that a font is to be built for.

#pragma once

#include <set>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace osdkit::fonts {

// Holds only characters that take a cell: no controls or combining marks.
using Characters = std::set<char32_t>;

// Adds those of UTF-8 `text`.
absl::Status AddText(std::string_view text, Characters& characters);

// Adds those of a text file in any Unicode encoding.
absl::Status AddTextFile(const std::string& path, Characters& characters);

// Adds a list such as "U+0410-U+044F,U+0401".
absl::Status AddRanges(std::string_view ranges, Characters& characters);

// For a message: "Ж (U+0416), 电 (U+7535) and 3 more".
std::string Describe(const Characters& characters);

}  // namespace osdkit::fonts
