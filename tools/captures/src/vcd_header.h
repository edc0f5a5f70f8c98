#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// The words of a VCD, in which line ends mean nothing.
class VcdWords {
 public:
  explicit VcdWords(internal::LineReader& lines) : lines_(lines) {}

  // Valid until the next call. Empty at the end of the file.
  std::string_view Next();

  // Skips to just after the next `$end`.
  absl::Status SkipSection();

  const internal::LineReader& lines() const { return lines_; }

 private:
  internal::LineReader& lines_;
  std::string_view rest_;
};

struct VcdHeader {
  long double nanoseconds_per_tick = 0;
  // The identifier codes of the channels. MISO's may be empty.
  std::string cs;
  std::string sclk;
  std::string mosi;
  std::string miso;
};

// Reads through `$enddefinitions`, and finds the channels.
absl::StatusOr<VcdHeader> ReadVcdHeader(VcdWords& words,
                                        const ReadOptions& options);

}  // namespace osdkit::captures
