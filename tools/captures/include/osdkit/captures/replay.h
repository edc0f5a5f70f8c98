#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/captures/capture.h"
#include "osdkit/captures/chip_check.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::captures {

struct Replayed {
  CaptureSummary capture = {};
  // One for each check, with the capture's own times.
  std::vector<CheckResult> chips = {};
};

// Reads a capture once, plays it on every check, and finishes them. Their chips
// should start idle. A poll lasts until the model is ready. Refuses an export
// that lacks the selects, if the results would depend on them.
absl::StatusOr<Replayed> ReplayCapture(internal::InputFile file,
                                       const ReadOptions& options,
                                       absl::Span<ChipCheck* const> checks);

}  // namespace osdkit::captures
