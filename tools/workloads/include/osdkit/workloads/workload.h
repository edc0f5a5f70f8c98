// .frames files: screen updates to replay.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/layout.h"

namespace osdkit::workloads {

// One cell's new content. It is small, as a workload may hold millions.
struct Change {
  std::uint8_t row = 0;
  std::uint8_t col = 0;
  Cell cell = {};
  // Of the file, from 1.
  std::int32_t line = 0;

  Position position() const { return {row, col}; }
};

struct Workload {
  // The file's name, escaped for a terminal.
  std::string name = {};
  // Those of every frame, in order.
  std::vector<Change> changes = {};
  // Where each frame starts in `changes`.
  std::vector<std::uint32_t> frame_starts = {};

  int frames() const { return static_cast<int>(frame_starts.size()); }
  absl::Span<const Change> Frame(int index) const;
};

// A workload has at least one frame. An error names the file and the line.
absl::StatusOr<Workload> LoadWorkload(const std::string& path);
absl::StatusOr<Workload> ParseWorkload(std::string_view name,
                                       std::string_view bytes);

}  // namespace osdkit::workloads
