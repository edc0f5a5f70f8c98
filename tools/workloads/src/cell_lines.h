// What .frames and .expect files have in common.

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/internal/line_reader.h"
#include "osdkit/workloads/workload.h"

namespace osdkit::workloads {

using Words = std::vector<std::string_view>;

// The words of the next line that is neither empty nor a comment.
std::optional<Words> NextWords(internal::LineReader& reader);

// Compares in any letter case.
bool IsKeyword(std::string_view word, std::string_view keyword);

// Digits alone, of a value that is at most `highest`.
std::optional<int> ParseNumber(std::string_view word, int base, int highest);

absl::StatusOr<Glyph> ParseGlyph(std::string_view word,
                                 const internal::LineReader& reader);

// Appends the cells of `ROW COL ATTR HEX...`, the reader's current line.
absl::Status ParseCells(const Words& words, const internal::LineReader& reader,
                        std::vector<Change>& changes);

}  // namespace osdkit::workloads
