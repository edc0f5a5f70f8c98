// The chip models that one verdict is about, and the files that they leave.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/captures/chip_check.h"
#include "osdkit/internal/output_file.h"
#include "verdict.h"
#include "verdict_report.h"

namespace osdkit::cli {

// Without its trace.
absl::StatusOr<captures::CheckOptions> CheckOptionsOf(const VerdictArgs& args);

class ChipBench {
 public:
  // Opens the files too, so that a bad path fails before a long run.
  static absl::StatusOr<ChipBench> Open(const VerdictArgs& args,
                                        sim::Start start);

  std::vector<captures::ChipCheck*> checks() const;

  // The chips that were judged, each with its display on.
  std::vector<const sim::ChipModel*> Show(Report& report);

  // Adds what the chips' last state shows to `report`, and writes the files.
  absl::Status Close(Report& report);

 private:
  ChipBench() = default;

  std::optional<internal::OutputFile> dump_;
  std::optional<internal::OutputFile> trace_;
  std::optional<internal::OutputFile> png_;
  std::vector<std::unique_ptr<captures::ChipCheck>> checks_;
};

}  // namespace osdkit::cli
