// The lists in braces that a C file holds.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "c_preprocessor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// What stands before an array's opening brace.
struct Declaration {
  std::string name;
  int64_t line = 0;
  OpenBranch branch;
  bool has_brackets = false;
  // The product of the numbers in its brackets, unless more than numbers do.
  std::optional<uint64_t> size = 1;
  std::optional<int> glyph_bytes;
  // The charset in a header that osdkit wrote.
  bool is_charset = false;
};

struct Array {
  Declaration declaration;
  std::string bytes;
  // The length of its innermost braces, if that is a glyph's.
  std::optional<int> glyph_bytes;
  // If it has names, as a table of pointers does: what each element names. It
  // stops one past the most glyphs.
  std::vector<std::string> entries;
  // Its first fault, which matters only if it turns out to be the font.
  absl::Status status;
};

// `tokens` reads from `lines`.
absl::StatusOr<std::vector<Array>> FindArrays(internal::LineReader& lines,
                                              CPreprocessor& tokens);

}  // namespace osdkit::fonts
