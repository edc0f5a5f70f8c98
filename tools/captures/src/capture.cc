#include "osdkit/captures/capture.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "foreign_files.h"
#include "osdkit/captures/timeline.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "raw_preamble.h"
#include "readers.h"
#include "saleae_table.h"
#include "zip_archive.h"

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
constexpr char kRawTableName[] = "csv";
constexpr char kSessionName[] = "sr";

std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower(internal::ToAbsl(text));
}

// The name only decides which reader says what is wrong with a table.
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
  if (absl::ascii_isdigit(line.front())) return kTrace;
  return has("mosi") || has("time") || line.starts_with("sep=") ||
                 line.starts_with(';')
             ? kSaleae
             : kTrace;
}

// The lines of the file's first piece, which a pipe need not give again.
std::vector<std::string> HeadLines(const internal::InputFile& file) {
  std::vector<std::string> head;
  auto lines = internal::LineReader::FromMemory("", file.head(), file.kind());
  if (!lines.ok()) return head;
  while (const auto line = lines->Next()) head.emplace_back(*line);
  // The last may be cut.
  if (file.head().size() >= 64 * internal::kKiB && !head.empty())
    head.pop_back();
  return head;
}

bool HasAnalyzerHeader(absl::Span<const std::string> head) {
  head = head.subspan(0, SaleaeTable::kMostTitleLines + 1);
  return std::any_of(head.begin(), head.end(), [](const std::string& line) {
    return !IsCsvComment(line) && SaleaeTable::AsHeader(line);
  });
}

// These return the format's name.

absl::StatusOr<const char*> ReadLines(internal::LineReader& lines,
                                      absl::Span<const std::string> head,
                                      const ReadOptions& options,
                                      Timeline& timeline) {
  const bool is_analyzer_table = HasAnalyzerHeader(head);
  if (!is_analyzer_table) {
    if (const std::optional<RawPreamble> preamble = FindRawPreamble(head)) {
      OSDKIT_RETURN_IF_ERROR(ReadRawTable(lines, *preamble, options, timeline));
      return kRawTableName;
    }
  }
  std::optional<std::string_view> line = lines.Next();
  while (line && internal::Trim(*line).empty()) line = lines.Next();
  if (!line) return lines.FileError("the capture has only blank lines");
  const Format format = is_analyzer_table
                            ? kSaleae
                            : FormatOf(internal::Trim(*line), lines.name());
  lines.Unread();
  OSDKIT_RETURN_IF_ERROR(format.read(lines, options, timeline));
  return format.name;
}

absl::StatusOr<const char*> ReadAnyFormat(internal::InputFile file,
                                          const ReadOptions& options,
                                          Timeline& timeline) {
  if (ZipArchive::Starts(file.head())) {
    OSDKIT_RETURN_IF_ERROR(ReadSession(file, options, timeline));
    return kSessionName;
  }
  OSDKIT_RETURN_IF_ERROR(RefuseIfForeign(file));
  const std::vector<std::string> head = HeadLines(file);
  OSDKIT_ASSIGN_OR_RETURN(auto lines,
                          internal::LineReader::FromFile(std::move(file)));
  absl::StatusOr<const char*> format =
      ReadLines(lines, head, options, timeline);
  // To a reader, a failure to read looks like a file that ends early.
  OSDKIT_RETURN_IF_ERROR(lines.status());
  return format;
}

}  // namespace

absl::StatusOr<CaptureSummary> ReadCapture(internal::InputFile file,
                                           const ReadOptions& options,
                                           SpiListener& listener) {
  const std::string name = file.name();
  Timeline timeline(listener);
  OSDKIT_ASSIGN_OR_RETURN(const char* const format,
                          ReadAnyFormat(std::move(file), options, timeline));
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
    return internal::ErrorIn(name, message);
  }
  summary.format = format;
  return summary;
}

}  // namespace osdkit::captures
