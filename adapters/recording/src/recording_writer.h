#pragma once

#include <chrono>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "osdkit/units.h"

namespace osdkit::internal {

struct RecordedByte {
  std::chrono::nanoseconds start = {};
  std::uint8_t mosi = 0;
  // Empty unless the driver asked for it.
  std::optional<std::uint8_t> miso = {};
};

// One assertion of chip select, which begins with its first byte.
struct RecordedSelect {
  Hertz clock = {};
  std::vector<RecordedByte> bytes = {};
};

// The 7456's tCSW: no two selects are recorded closer than this.
inline constexpr std::chrono::nanoseconds kShortestDeselect{100};

// The time that a byte takes, rounded up.
constexpr std::chrono::nanoseconds ByteTime(Hertz clock) {
  constexpr std::int64_t kAtOneHertz = 8'000'000'000;
  return std::chrono::nanoseconds((kAtOneHertz + clock.value - 1) /
                                  clock.value);
}

// A file format for recordings.
class RecordingWriter {
 public:
  virtual ~RecordingWriter() = default;

  virtual void Write(const RecordedSelect& select) = 0;
  // `text` has no control characters.
  virtual void Comment(std::string_view text) = 0;
};

std::unique_ptr<RecordingWriter> MakeTraceWriter(std::ostream& out);
std::unique_ptr<RecordingWriter> MakeVcdWriter(std::ostream& out);

}  // namespace osdkit::internal
