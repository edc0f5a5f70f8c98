#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// Splits C or C++ into words and signs, and drops the comments. A string
// is one token, and a preprocessor line is the token "#".
class CTokenizer {
 public:
  explicit CTokenizer(internal::LineReader& lines) : lines_(lines) {
    Advance();
  }

  // Empty at the end of the file.
  const std::string& token() const { return token_; }
  // While the token is "#", the rest of its line. It is cut short where it is
  // longer than any condition.
  const std::vector<std::string>& directive() const { return directive_; }
  void Advance();

 private:
  enum class Reach : uint8_t { kLine, kFile };

  // Empty if there is none within `reach`.
  std::string_view TakeToken(Reach reach);
  bool SkipToToken(Reach reach);
  size_t TokenLength() const;

  internal::LineReader& lines_;
  std::string_view rest_;
  std::string token_;
  std::vector<std::string> directive_;
  bool in_comment_ = false;
};

bool IsCIdentifier(std::string_view token);

// The value of an integer literal in any base, Arduino's B01010101 included.
// One too large for the result is its maximum.
std::optional<uint64_t> ParseCInteger(std::string_view token);

}  // namespace osdkit::fonts
