#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/captures/capture.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// The rows and cells of a Saleae export, also after a spreadsheet has saved it
// with semicolons or tabs, and decimal commas.
class SaleaeTable {
 public:
  // A column's index; empty if the table has no such column.
  using Column = std::optional<size_t>;

  explicit SaleaeTable(internal::LineReader& lines) : lines_(lines) {}

  // Skips any title, and reads the first row that has a MOSI column.
  absl::Status ReadHeader();

  // By its name in lower case, with spaces for underscores.
  Column Find(std::string_view name) const;

  // Moves to the next row that is not empty. False at the end of the file.
  absl::StatusOr<bool> NextRow();

  // The current row's cell, without quotes. Empty for a missing column.
  std::string_view Text(Column column) const;
  absl::StatusOr<Time> Seconds(Column column) const;
  // MISO may be missing, or anything that the analyzer puts in its place.
  absl::StatusOr<SpiByte> Byte(Column mosi, Column miso) const;

 private:
  void Split(std::string_view line);

  internal::LineReader& lines_;
  char separator_ = ',';
  std::vector<std::string> header_;
  std::vector<std::string_view> cells_;
};

}  // namespace osdkit::captures
