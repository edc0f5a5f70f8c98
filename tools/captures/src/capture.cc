#include "osdkit/captures/capture.h"

#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "timeline.h"

namespace osdkit::captures {
namespace {

struct Format {
  const char* name;
  decltype(&ReadTrace) read;
};

constexpr Format kTrace = {"trace", ReadTrace};
constexpr Format kVcd = {"vcd", ReadVcd};
constexpr Format kSigrok = {"sigrok", ReadSigrok};
constexpr Format kSaleae = {"saleae", ReadSaleae};

std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower(internal::ToAbsl(text));
}

// The name only decides for a table with a title above its header.
Format FormatOf(std::string_view first_line, std::string_view file_name) {
  const std::string line = Lower(first_line);
  const auto has = [&line](const char* text) {
    return line.find(text) != std::string::npos;
  };
  // sigrok-cli puts a META line above the VCDs that it writes.
  if (line.starts_with('$') || line.starts_with("meta ")) return kVcd;
  if (Lower(file_name).ends_with(".csv")) return kSaleae;
  if (line.starts_with('#')) return kTrace;
  if (line.starts_with('{') || (has("spi") && has(":"))) return kSigrok;
  return has("mosi") || has("time [s]") || line.starts_with("sep=") ? kSaleae
                                                                    : kTrace;
}

}  // namespace

absl::StatusOr<CaptureSummary> ReadCapture(internal::LineReader& lines,
                                           const ReadOptions& options,
                                           SpiListener& listener) {
  std::optional<std::string_view> line = lines.Next();
  while (line && internal::Trim(*line).empty()) line = lines.Next();
  OSDKIT_RETURN_IF_ERROR(lines.status());
  if (!line) return lines.FileError("the capture has only blank lines");
  const Format format = FormatOf(internal::Trim(*line), lines.name());
  lines.Unread();

  Timeline timeline(listener);
  const absl::Status status = format.read(lines, options, timeline);
  // To a reader, a failure to read looks like a file that ends early.
  OSDKIT_RETURN_IF_ERROR(lines.status());
  OSDKIT_RETURN_IF_ERROR(status);
  timeline.Deselect();

  CaptureSummary summary = timeline.summary();
  if (summary.bytes == 0) {
    std::string message = "the capture has no SPI bytes";
    if (!options.analyzer.empty()) {
      absl::StrAppend(&message, " from an analyzer called ",
                      internal::Quote(options.analyzer));
    }
    for (const std::string& note : summary.notes) {
      absl::StrAppend(&message, "\n", note);
    }
    return lines.FileError(message);
  }
  summary.format = format.name;
  return summary;
}

}  // namespace osdkit::captures
