#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "osdkit/captures/timeline.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// What sigrok's SPI decoder says of a stretch of time.
struct Annotation {
  // "Data" is one byte, and a "transfer" is all the bytes of one select.
  enum class Kind : std::uint8_t {
    kUnlabelled,
    kData,
    kTransfer,
    kMisoTransfer
  };

  Kind kind = Kind::kUnlabelled;
  Time start = {};
  Time end = {};
  std::vector<std::uint8_t> bytes = {};
};

// Joins annotations into selects. Transfers give the selects, and data, if it
// is there, the time of each byte. sigrok-cli prints a transfer after its data,
// and PulseView before it. Unlabelled, MISO comes just before MOSI with the
// same times, so the later of two such annotations is MOSI.
class AnnotationJoiner {
 public:
  AnnotationJoiner(const internal::LineReader& lines, Timeline& timeline,
                   std::optional<Time> sample_period)
      : lines_(lines), timeline_(timeline), sample_period_(sample_period) {}

  absl::Status Add(const Annotation& annotation);
  absl::Status Finish();

 private:
  struct Word {
    Time start;
    Time end;
    std::uint8_t byte;
  };

  bool IsTransfer(const Annotation& annotation) const;
  absl::Status AddData(const Annotation& data);
  absl::Status AddTransfer(const Annotation& transfer);
  void SendTransfer();
  void SendWord();
  absl::Status TimeGoesBack() const;
  absl::Status NoTransfers() const;

  const internal::LineReader& lines_;
  Timeline& timeline_;
  std::optional<Time> sample_period_;
  std::deque<Word> words_;
  std::optional<Annotation> transfer_;
  std::optional<Annotation> miso_;
  // Unknown until the first transfer shows it.
  std::optional<bool> has_data_;
  Time last_select_ = Time::min();
};

}  // namespace osdkit::captures
