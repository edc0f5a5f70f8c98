#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// Splits C or C++ into words and single signs, and drops the comments. A string
// is one token, and a preprocessor line is the token "#".
class CTokenizer {
 public:
  explicit CTokenizer(internal::LineReader& lines) : lines_(lines) {
    Advance();
  }

  // Empty at the end of the file.
  const std::string& token() const { return token_; }
  void Advance();

 private:
  bool SkipToToken();
  size_t TokenLength() const;

  internal::LineReader& lines_;
  std::string_view rest_;
  std::string token_;
  bool in_comment_ = false;
  bool in_directive_ = false;
};

// The value of an integer literal in any base, Arduino's B01010101 included.
// One too large for the result is its maximum.
std::optional<uint64_t> ParseCInteger(std::string_view token);

}  // namespace osdkit::fonts
