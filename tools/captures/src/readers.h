// One reader for each format. Each reads its input to the end.

#pragma once

#include "absl/status/status.h"
#include "osdkit/captures/capture.h"
#include "osdkit/captures/timeline.h"
#include "osdkit/internal/line_reader.h"
#include "raw_preamble.h"

namespace osdkit::captures {

absl::Status ReadTrace(internal::LineReader& lines, const ReadOptions& options,
                       Timeline& timeline);
absl::Status ReadVcd(internal::LineReader& lines, const ReadOptions& options,
                     Timeline& timeline);
absl::Status ReadSigrok(internal::LineReader& lines, const ReadOptions& options,
                        Timeline& timeline);
absl::Status ReadSaleae(internal::LineReader& lines, const ReadOptions& options,
                        Timeline& timeline);
absl::Status ReadRawTable(internal::LineReader& lines,
                          const RawPreamble& preamble,
                          const ReadOptions& options, Timeline& timeline);
absl::Status ReadSession(internal::InputFile& file, const ReadOptions& options,
                         Timeline& timeline);

}  // namespace osdkit::captures
