// The start of a table of raw channels: its comments, header and first rows.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/types/span.h"
#include "csv_table.h"
#include "osdkit/captures/spi_decoder.h"

namespace osdkit::captures {

struct RawPreamble {
  enum class Writer : std::uint8_t { kUnknown, kSigrok, kWaveForms };

  // Whether `line` is a comment, or what else sigrok-cli prints among the rows.
  bool IsAside(std::string_view line) const;

  // What the comments say.
  Writer writer = Writer::kUnknown;
  std::optional<double> sample_rate = {};
  std::vector<std::string> channel_names = {};

  char separator = ',';
  std::optional<CsvHeader> header = {};
  size_t header_line = 0;
  // The lines before the rows.
  size_t length = 0;
  std::vector<std::vector<std::string>> first_rows = {};
};

// Nothing if `head`, a file's first lines, is not of such a table.
std::optional<RawPreamble> FindRawPreamble(absl::Span<const std::string> head);

// The columns that are headed as times, or else as sample numbers.
std::vector<TimeColumn> TimeColumnsOf(const CsvHeader& header);
inline constexpr char kSamplesUnit[] = "samples";

// 0, 1, X or Z, or a spreadsheet's 1.00.
std::optional<Level> ParseLevelCell(std::string_view cell);

}  // namespace osdkit::captures
