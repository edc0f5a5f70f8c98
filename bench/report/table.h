#pragma once

#include <string>
#include <vector>

namespace osdkit::bench {

// The first row holds the headings.
using Table = std::vector<std::vector<std::string>>;

// Markdown that also reads well in a terminal. The first column and one headed
// "Peers" hold prose; the others are aligned as numbers.
std::string ToMarkdown(const Table& table);

// With thousands separators: "21,436".
std::string FormatNumber(double value, int decimals = 0);

}  // namespace osdkit::bench
