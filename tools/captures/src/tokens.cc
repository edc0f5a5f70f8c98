#include "tokens.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::captures {

std::optional<double> ParseDecimal(std::string_view text) {
  double number = 0;
  if (absl::SimpleAtod(internal::ToAbsl(text), &number)) return number;
  std::string pointed(text);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  if (absl::SimpleAtod(pointed, &number)) return number;
  return std::nullopt;
}

std::optional<Time> ToTime(long double nanoseconds) {
  // Written so that it also refuses a NaN.
  if (!(std::fabs(nanoseconds) <= kLatestTime.count())) return std::nullopt;
  return Time(std::llround(nanoseconds));
}

absl::StatusOr<bool> AnalyzerFilter::Accepts(
    std::string_view name, const internal::LineReader& lines) {
  if (name_.empty()) name_ = name;
  if (name == name_) return true;
  if (is_chosen_) return false;
  return lines.Error(absl::StrCat(
      "the capture has more than one SPI analyzer, ", internal::Quote(name_),
      " and ", internal::Quote(name), ": choose one with --analyzer"));
}

}  // namespace osdkit::captures
