#pragma once

#include <string>
#include <string_view>

namespace osdkit::cli {

// Writes "osdkit: message" to standard error, with control characters other
// than line ends escaped.
void Complain(std::string_view message);

// A chip's name as its datasheet writes it.
std::string DisplayName(std::string_view chip);

}  // namespace osdkit::cli
