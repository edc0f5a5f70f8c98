#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::captures {

using Time = std::chrono::nanoseconds;

inline constexpr internal::FileKind kCaptureFile = {
    .name = "capture",
    .max_bytes = 64 * internal::kGiB,
    .max_line_bytes = 16 * internal::kMiB};

// Leaves room for dates counted from 1970, and for every wait added to them.
inline constexpr Time kLatestTime(4'000'000'000'000'000'000);

inline constexpr Time kByteAtOneHertz = std::chrono::seconds(8);

struct SpiByte {
  std::uint8_t mosi = 0;
  // What the recorded chip answered, where the capture has that.
  std::optional<std::uint8_t> miso = {};
};

// A setting or a use of the host's SPI port with which a chip hears other bytes
// than were meant.
enum class Garbling : std::uint8_t {
  kMode1,
  kMode2,
  kLsbFirst,
  kSelectHigh,
  kSelectPerByte,
  // The host went on in the middle of a byte.
  kByteLost,
  kStaleSpif
};

struct WireFault {
  Garbling kind = {};
  std::int64_t selects = 0;
  Time first_time = {};
};

// Hears what a host sent. Times are not negative and never decrease.
class SpiListener {
 public:
  virtual void Select(Time time) = 0;
  virtual void Byte(Time start, Time end, const SpiByte& byte) = 0;
  virtual void Deselect(Time time) = 0;

 protected:
  ~SpiListener() = default;
};

struct ReadOptions {
  // Raw channels. One left empty is found by its usual names or its activity.
  std::string cs = {};
  std::string sclk = {};
  std::string mosi = {};
  std::string miso = {};
  // The sigrok decoder or Saleae analyzer to read, where a file has several.
  std::string analyzer = {};
  // Samples a second, for a file that does not state them; zero if unknown.
  double sample_rate = 0;
};

struct CaptureSummary {
  std::string format = {};
  std::int64_t selects = 0;
  std::int64_t bytes = 0;
  // The capture's own time at the listener's time zero. It is negative where
  // the analyser counts from a trigger.
  Time origin = {};
  // The export has no selects, so all was heard as one.
  bool lacks_selects = false;
  std::optional<WireFault> fault = {};
  // What was chosen, and what makes the reading doubtful, as sentences.
  std::vector<std::string> notes = {};
};

inline constexpr char kHowToExportSelects[] =
    "give the SPI analyzer an Enable channel, and export Logic 2's data table, "
    "or Logic 1's analyzer results with \"Export as text/csv file\"";

// Streams a capture to `listener`, telling its format from its content. An
// error names the file and the line; the listener may have heard a part by
// then.
absl::StatusOr<CaptureSummary> ReadCapture(internal::InputFile file,
                                           const ReadOptions& options,
                                           SpiListener& listener);

}  // namespace osdkit::captures
