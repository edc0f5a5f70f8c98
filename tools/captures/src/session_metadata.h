#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "channels.h"

namespace osdkit::captures {

// What the member "metadata" of a sigrok session says of its logic channels.
struct SessionMetadata {
  // The member with the samples, or the stem of the names of their chunks.
  std::string capture_file = {};
  std::optional<double> sample_rate = {};
  size_t sample_bytes = 1;
  // Only those that were enabled.
  std::vector<Channel> channels = {};
  // For each wire, its bit in a little-endian sample.
  std::vector<size_t> bits = {};
};

// An error lacks the file's name.
absl::StatusOr<SessionMetadata> ParseSessionMetadata(std::string_view text);

}  // namespace osdkit::captures
