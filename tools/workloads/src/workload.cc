#include "osdkit/workloads/workload.h"

#include "cell_lines.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::workloads {
namespace {

using internal::LineReader;
using internal::Quote;

constexpr internal::FileKind kWorkloadFile = {.name = "workload",
                                              .max_bytes = 64 * internal::kMiB};

absl::StatusOr<Workload> ReadWorkload(absl::StatusOr<LineReader> reader) {
  OSDKIT_RETURN_IF_ERROR(reader.status());
  Workload workload = {.name = reader->name()};
  while (const std::optional<Words> words = NextWords(*reader)) {
    if (IsKeyword(words->front(), "frame")) {
      if (words->size() > 1) {
        return reader->Error("expected nothing after \"frame\", not " +
                             Quote(words->at(1)));
      }
      workload.frame_starts.push_back(
          static_cast<std::uint32_t>(workload.changes.size()));
    } else if (workload.frames() == 0) {
      return reader->Error("expected the line \"frame\" first, not " +
                           Quote(words->front()));
    } else {
      OSDKIT_RETURN_IF_ERROR(ParseCells(*words, *reader, workload.changes));
    }
  }
  OSDKIT_RETURN_IF_ERROR(reader->status());
  if (workload.frames() == 0) return reader->FileError("there is no frame");
  return workload;
}

}  // namespace

absl::Span<const Change> Workload::Frame(int index) const {
  const std::size_t start = frame_starts.at(index);
  const std::size_t end =
      index + 1 < frames() ? frame_starts[index + 1] : changes.size();
  return absl::MakeConstSpan(changes).subspan(start, end - start);
}

absl::StatusOr<Workload> LoadWorkload(const std::string& path) {
  return ReadWorkload(LineReader::Open(path, kWorkloadFile));
}

absl::StatusOr<Workload> ParseWorkload(std::string_view name,
                                       std::string_view bytes) {
  return ReadWorkload(LineReader::FromMemory(name, bytes, kWorkloadFile));
}

}  // namespace osdkit::workloads
