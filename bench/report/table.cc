#include "table.h"

#include <algorithm>
#include <cstddef>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace osdkit::bench {

std::string ToMarkdown(const Table& table) {
  std::vector<std::string> lines(table.size() + 1, "|");
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : table) width = std::max(width, row[column].size());
    const bool right = column > 0 && table[0][column] != "Peers";
    const int field = static_cast<int>(width) * (right ? 1 : -1);
    for (std::size_t row = 0; row < table.size(); ++row) {
      absl::StrAppendFormat(&lines[row == 0 ? 0 : row + 1], " %*s |", field,
                            table[row][column]);
    }
    absl::StrAppend(&lines[1], std::string(width + 1, '-'),
                    right ? ":|" : "-|");
  }
  std::string text;
  for (const std::string& line : lines) absl::StrAppend(&text, line, "\n");
  return text;
}

std::string FormatNumber(double value, int decimals) {
  std::string text = absl::StrFormat("%.*f", decimals, value);
  for (std::size_t at = std::min(text.find('.'), text.size()); at > 3;) {
    at -= 3;
    text.insert(at, 1, ',');
  }
  return text;
}

}  // namespace osdkit::bench
