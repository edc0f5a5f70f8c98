#include "labels.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

std::string LettersAndDigits(std::string_view text) {
  // The micro sign and Greek mu: dropped, they leave seconds.
  std::string plain = absl::StrReplaceAll(internal::ToAbsl(text),
                                          {{"\u00B5", "u"}, {"\u03BC", "u"}});
  std::erase_if(plain, [](char c) { return !absl::ascii_isalnum(c); });
  return absl::AsciiStrToLower(plain);
}

}  // namespace

Label ParseLabel(std::string_view text) {
  const size_t bracket = text.find_last_of("[(");
  // With a digit it is an index, as in "data[3]".
  if (bracket == text.npos || bracket == 0 ||
      text.find_first_of("0123456789", bracket) != text.npos) {
    return {LettersAndDigits(text)};
  }
  return {LettersAndDigits(text.substr(0, bracket)),
          LettersAndDigits(text.substr(bracket))};
}

std::optional<long double> NanosecondsIn(std::string_view unit) {
  struct Prefix {
    std::string_view letter;
    std::string_view word;
    long double nanoseconds;
  };
  static constexpr Prefix kPrefixes[] = {
      {"", "", 1e9L},   {"m", "milli", 1e6L}, {"u", "micro", 1e3L},
      {"n", "nano", 1}, {"p", "pico", 1e-3L}, {"f", "femto", 1e-6L}};
  for (const std::string_view base : {"seconds", "second", "sec", "s"}) {
    if (!unit.ends_with(base)) continue;
    unit.remove_suffix(base.size());
    for (const Prefix& prefix : kPrefixes) {
      if (unit == prefix.letter || unit == prefix.word) {
        return prefix.nanoseconds;
      }
    }
    break;
  }
  return std::nullopt;
}

std::optional<double> ParseSampleRate(std::string_view text) {
  static constexpr std::pair<std::string_view, double> kFactors[] = {
      {"", 1}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}};
  const size_t end =
      std::min(text.find_first_not_of("0123456789.,eE+ "), text.size());
  const std::optional<double> number = ParseDecimal(text.substr(0, end));
  std::string unit = LettersAndDigits(text.substr(end));
  if (unit.ends_with("hz")) unit.resize(unit.size() - 2);
  for (const auto& [prefix, factor] : kFactors) {
    const double rate = number.value_or(0) * factor;
    if (unit == prefix && rate >= 1 && rate <= 1e15) return rate;
  }
  return std::nullopt;
}

}  // namespace osdkit::captures
