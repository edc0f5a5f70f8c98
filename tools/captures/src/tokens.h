// The small pieces of syntax that the readers share.

#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// Removes and returns the first word of `text`; empty at its end.
inline std::string_view TakeWord(std::string_view& text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
  size_t start = 0;
  while (start < text.size() && is_space(text[start])) ++start;
  size_t end = start;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(start, end - start);
  text.remove_prefix(end);
  return word;
}

// All of `word` as a number that fits the unsigned type T.
template <typename T>
std::optional<T> ParseUnsigned(std::string_view word, int base = 10) {
  T value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value, base);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

// Exactly two hex digits.
inline std::optional<std::uint8_t> ParseHexByte(std::string_view word) {
  if (word.size() != 2) return std::nullopt;
  return ParseUnsigned<std::uint8_t>(word, 16);
}

// A number with a decimal point or a decimal comma.
std::optional<double> ParseDecimal(std::string_view text);

// The nearest time, unless it is further from zero than kLatestTime.
std::optional<Time> ToTime(long double nanoseconds);

// Picks one analyzer's rows from a file that may hold those of several.
class AnalyzerFilter {
 public:
  explicit AnalyzerFilter(const ReadOptions& options)
      : name_(options.analyzer), is_chosen_(!name_.empty()) {}

  // Whether to read the current line, which is from the analyzer `name`. If
  // none was chosen, a second name is an error.
  absl::StatusOr<bool> Accepts(std::string_view name,
                               const internal::LineReader& lines);

 private:
  std::string name_;
  bool is_chosen_;
};

}  // namespace osdkit::captures
