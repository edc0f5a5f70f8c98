// Text as the characters that take a cell each.

#pragma once

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/layout.h"
#include "osdkit/mock/printers.h"

namespace osdkit::internal::kit {

struct PlacedCharacter {
  Position at = {};
  char32_t character = 0;
};

// The lines of UTF-8 `text`, as Print() takes them. A bad byte becomes U+FFFD.
std::vector<std::u32string> LinesOf(std::string_view text);

// Where Print() puts each character, on the grid or off it.
std::vector<PlacedCharacter> LayOut(const Place& place, std::string_view text,
                                    const Grid& grid);

// `character`, or mock::kIcon if a terminal or a text file would garble it.
char32_t Printable(char32_t character);

// The columns that a printable character takes in a terminal: 1 or 2.
int ColumnsOf(char32_t character);

// The characters as UTF-8, each made Printable().
std::string ToText(std::u32string_view characters);

// "1 cell", "2 cells".
std::string Count(std::size_t count, std::string_view noun);

// What the values print, one after the other.
template <typename... Values>
std::string Describe(const Values&... values) {
  std::ostringstream out;
  (out << ... << values);
  return out.str();
}

}  // namespace osdkit::internal::kit
