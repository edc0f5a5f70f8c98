#pragma once

#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "csv_table.h"
#include "osdkit/captures/capture.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// The rows and cells of what a Saleae analyzer exports.
class SaleaeTable {
 public:
  static constexpr int kMostTitleLines = 20;

  // `line` as the header of such a table, if it is one.
  static std::optional<CsvHeader> AsHeader(std::string_view line);

  // Skips any title, and reads the header.
  static absl::StatusOr<SaleaeTable> Open(internal::LineReader& lines);

  Column Find(std::string_view name) const { return header_.Find(name); }

  // Moves to the next row that is not empty. False at the end of the file.
  absl::StatusOr<bool> NextRow();

  std::string_view Text(Column column) const { return row_.Text(column); }
  // Rows must be in its order.
  absl::StatusOr<Time> Start();
  // Nothing if the table has no such column.
  absl::StatusOr<std::optional<Time>> Duration() const;
  // MISO may be missing, or anything that the analyzer puts in its place.
  absl::StatusOr<SpiByte> Byte() const;

 private:
  struct Times {
    size_t column;
    long double unit;
  };

  SaleaeTable(internal::LineReader& lines, CsvHeader header);

  // Leaves `times` as it is if no column has this name.
  absl::Status FindTimes(std::string_view name, std::optional<Times>& times);

  internal::LineReader& lines_;
  CsvHeader header_;
  CsvRow row_;
  Column mosi_ = Find("mosi");
  Column miso_ = Find("miso");
  std::optional<Times> start_;
  std::optional<Times> duration_;
};

}  // namespace osdkit::captures
