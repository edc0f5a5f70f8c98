#include "c_tokenizer.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::fonts {
namespace {

using internal::ToAbsl;
using internal::Trim;

bool IsWordCharacter(char character) {
  return character == '_' ||
         absl::ascii_isalnum(static_cast<unsigned char>(character));
}

// Removes the prefix that gives the base.
int TakeBase(std::string_view& digits) {
  const auto take = [&digits](std::string_view prefix) {
    const bool found =
        absl::StartsWithIgnoreCase(ToAbsl(digits), ToAbsl(prefix));
    if (found) digits.remove_prefix(prefix.size());
    return found;
  };
  if (take("0x")) return 16;
  if (take("0b") || take("b")) return 2;
  return digits.starts_with('0') ? 8 : 10;
}

}  // namespace

void CTokenizer::Advance() {
  // In words, and in letters of a word, which may be copied many times.
  constexpr size_t kLongestDirective = 256;
  token_ = TakeToken(Reach::kFile);
  directive_.clear();
  while (token_ == "#") {
    const std::string_view word = TakeToken(Reach::kLine);
    if (word.empty()) break;
    if (directive_.size() < kLongestDirective) {
      directive_.emplace_back(word.size() < kLongestDirective ? word : "...");
    } else {
      directive_.back() = "...";
    }
  }
}

std::string_view CTokenizer::TakeToken(Reach reach) {
  if (!SkipToToken(reach)) return {};
  const std::string_view token = rest_.substr(0, TokenLength());
  rest_.remove_prefix(token.size());
  return token;
}

bool CTokenizer::SkipToToken(Reach reach) {
  for (;;) {
    rest_ = Trim(rest_);
    if (in_comment_ && !rest_.empty()) {
      const size_t end = rest_.find("*/");
      in_comment_ = end == std::string_view::npos;
      rest_.remove_prefix(in_comment_ ? rest_.size() : end + 2);
    } else if (rest_.empty() || rest_ == "\\" || rest_.starts_with("//")) {
      if (reach == Reach::kLine && rest_ != "\\") return false;
      const std::optional<std::string_view> line = lines_.Next();
      rest_ = line.value_or("");
      if (!line) return false;
    } else if (rest_.starts_with("/*")) {
      in_comment_ = true;
      rest_.remove_prefix(2);
    } else {
      return true;
    }
  }
}

size_t CTokenizer::TokenLength() const {
  for (const char* pair : {"&&", "||", "==", "!=", "<=", ">="}) {
    if (rest_.starts_with(pair)) return 2;
  }
  const char first = rest_.front();
  size_t length = 1;
  if (IsWordCharacter(first)) {
    while (length < rest_.size() && IsWordCharacter(rest_[length])) ++length;
  } else if (first == '"' || first == '\'') {
    while (length < rest_.size() && rest_[length] != first) {
      length += rest_[length] == '\\' ? 2 : 1;
    }
    ++length;
  } else {
    std::string_view after = rest_;
    internal::TakeCharacter(after);
    length = rest_.size() - after.size();
  }
  return std::min(length, rest_.size());
}

bool IsCIdentifier(std::string_view token) {
  return !token.empty() && !absl::ascii_isdigit(token[0]) &&
         std::all_of(token.begin(), token.end(), IsWordCharacter);
}

std::optional<uint64_t> ParseCInteger(std::string_view token) {
  std::string_view digits = token.substr(0, token.find_last_not_of("uUlL") + 1);
  const int base = TakeBase(digits);
  const char* const end = digits.data() + digits.size();
  uint64_t value = 0;
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  if (digits.empty() || stop != end) return std::nullopt;
  return error == std::errc() ? value : std::numeric_limits<uint64_t>::max();
}

}  // namespace osdkit::fonts
