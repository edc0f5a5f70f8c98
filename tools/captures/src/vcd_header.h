#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "channels.h"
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
  // Only those of one bit.
  std::vector<Channel> channels;
  // By their identifier codes.
  absl::flat_hash_map<std::string, Wire> wires;
};

// Reads through `$enddefinitions`.
absl::StatusOr<VcdHeader> ReadVcdHeader(VcdWords& words);

}  // namespace osdkit::captures
