// Tables as analysers export them, also after a spreadsheet has saved them with
// semicolons or tabs, and decimal commas.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "labels.h"
#include "osdkit/captures/capture.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::captures {

// A column's index; empty if the table has no such column.
using Column = std::optional<size_t>;
using Cells = std::vector<std::string_view>;

inline constexpr std::string_view kCsvSeparators = ",;\t";

// Fills `cells`, trimmed and without their quotes or the empty ones at the end.
void SplitCells(std::string_view line, char separator, Cells& cells);

// A line that starts with '#', or with sigrok's "; ".
bool IsCsvComment(std::string_view line);

// Logic 2 can export dates in place of seconds.
std::optional<Time> ParseDate(std::string_view text);

struct TimeColumn {
  size_t index = 0;
  // As the header has it, which may be not at all.
  std::string unit = {};
};

class CsvHeader {
 public:
  CsvHeader(std::string_view line, char separator);

  // By the name of its Label.
  Column Find(std::string_view name) const;
  // Also where the unit is a part of the name, as in "time_us".
  std::vector<TimeColumn> FindTimes(std::string_view name) const;

  char separator() const { return separator_; }
  size_t size() const { return labels_.size(); }
  // With the columns at the end that have no name.
  size_t width() const { return width_; }
  const std::string& text(size_t column) const { return texts_[column]; }
  const Label& label(size_t column) const { return labels_[column]; }

 private:
  char separator_;
  size_t width_;
  std::vector<std::string> texts_;
  std::vector<Label> labels_;
};

class CsvRow {
 public:
  CsvRow(const internal::LineReader& lines, char separator, size_t columns)
      : lines_(lines), separator_(separator), columns_(columns) {}

  // Becomes the current line of `lines`. False if all its cells are empty.
  absl::StatusOr<bool> Take(std::string_view line);

  // Empty for a missing column.
  std::string_view Text(Column column) const {
    return column && *column < cells_.size() ? cells_[*column] : "";
  }
  // A date, or a number of units of so many nanoseconds.
  absl::StatusOr<Time> TimeIn(size_t column, long double unit) const;
  // The same, which must not be less than the last one that this returned.
  absl::StatusOr<Time> NextTime(size_t column, long double unit);

 private:
  const internal::LineReader& lines_;
  char separator_;
  size_t columns_;
  Cells cells_;
  Time last_time_ = Time::min();
};

// Refuses a heading that is not UTF-8, as what it hides may be a micro sign.
absl::Status CheckTimeHeading(std::string_view heading, std::string_view file,
                              size_t line);

// The nanoseconds in the column's unit, which is seconds unless it has another.
absl::StatusOr<long double> UnitOf(const TimeColumn& column,
                                   const internal::LineReader& lines);

}  // namespace osdkit::captures
