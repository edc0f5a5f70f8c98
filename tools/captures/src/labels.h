// Names and quantities, whatever their spaces, case or punctuation.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace osdkit::captures {

// "Start Time [µs]" has the name "starttime" and the unit "us".
struct Label {
  std::string name = {};
  std::string unit = {};
};

Label ParseLabel(std::string_view text);

// The nanoseconds in a unit such as "us" or "microseconds".
std::optional<long double> NanosecondsIn(std::string_view unit);

// The samples a second in "24 MHz", "1e+08Hz" or "500000", if at least one.
std::optional<double> ParseSampleRate(std::string_view text);

}  // namespace osdkit::captures
