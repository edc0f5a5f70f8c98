#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

using Time = std::chrono::nanoseconds;

inline constexpr internal::FileKind kCaptureFile = {
    .name = "capture",
    .max_bytes = 64 * internal::kGiB,
    .max_line_bytes = 16 * internal::kMiB};

// Leaves room for dates counted from 1970, and for every wait added to them.
inline constexpr Time kLatestTime(4'000'000'000'000'000'000);

// Hears what a host sent. Times are not negative and never decrease.
class SpiListener {
 public:
  virtual void Select(Time time) = 0;
  virtual void Byte(Time start, Time end, std::uint8_t mosi) = 0;
  virtual void Deselect(Time time) = 0;

 protected:
  ~SpiListener() = default;
};

struct ReadOptions {
  // A VCD's channels. One left empty is found by its usual names.
  std::string cs = {};
  std::string sclk = {};
  std::string mosi = {};
  // The sigrok decoder or Saleae analyzer to read, where a file has several.
  std::string analyzer = {};
  // Samples a second, for sigrok's sample numbers; zero if unknown.
  double sample_rate = 0;
};

struct CaptureSummary {
  std::string format = {};
  std::int64_t selects = 0;
  std::int64_t bytes = 0;
  // The capture's own time at the listener's time zero. It is negative where
  // the analyser counts from a trigger.
  Time origin = {};
  // What makes the reading doubtful, as sentences.
  std::vector<std::string> notes = {};
};

// Streams a capture to `listener`, telling its format from its content. An
// error names the file and the line; the listener may have heard a part by
// then.
absl::StatusOr<CaptureSummary> ReadCapture(internal::LineReader& lines,
                                           const ReadOptions& options,
                                           SpiListener& listener);

}  // namespace osdkit::captures
