#include "csv_table.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/time/time.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

constexpr size_t kMostColumns = 256;

// Most cells are one digit, and a raw export has billions.
std::string_view TrimCell(std::string_view cell) {
  while (cell.starts_with(' ')) cell.remove_prefix(1);
  const auto is_plain = [](char c) { return c > ' ' && c < '\x7F'; };
  return cell.empty() || (is_plain(cell.front()) && is_plain(cell.back()))
             ? cell
             : internal::Trim(cell);
}

// Where the cell at the start of `rest` ends, if it is in quotes. Logic 1
// writes the byte 22 as a bare quote, so they count only around a whole cell.
std::optional<size_t> EndOfQuoted(std::string_view rest, char separator) {
  size_t quote = rest.find('"');
  do {
    quote = rest.find('"', quote + 1);
    if (quote == rest.npos) return std::nullopt;
  } while (rest.substr(++quote).starts_with('"'));
  const size_t end = std::min(rest.find(separator, quote), rest.size());
  if (!TrimCell(rest.substr(quote, end - quote)).empty()) return std::nullopt;
  return end;
}

}  // namespace

void SplitCells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  while (!line.empty()) {
    size_t end = cells.size() == kMostColumns ? line.size() : 0;
    while (end < line.size() && line[end] != separator) ++end;
    std::string_view cell = TrimCell(line.substr(0, end));
    if (cell.starts_with('"') && cells.size() < kMostColumns) {
      if (const std::optional<size_t> last = EndOfQuoted(line, separator)) {
        end = *last;
        cell = TrimCell(line.substr(0, end));
        cell = TrimCell(cell.substr(1, cell.size() - 2));
      }
    }
    cells.push_back(cell);
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

bool IsCsvComment(std::string_view line) {
  while (line.starts_with(' ') || line.starts_with('"')) line.remove_prefix(1);
  return line.starts_with('#') || (line.starts_with("; ") && line.size() > 2 &&
                                   absl::ascii_isalpha(line[2]));
}

std::optional<Time> ParseDate(std::string_view text) {
  absl::Time date;
  if (!absl::ParseTime(absl::RFC3339_full, std::string(text), &date, nullptr)) {
    return std::nullopt;
  }
  const Time time(absl::ToUnixNanos(date));
  if (time < -kLatestTime || time > kLatestTime) return std::nullopt;
  return time;
}

CsvHeader::CsvHeader(std::string_view line, char separator)
    : separator_(separator) {
  Cells cells;
  SplitCells(line, separator, cells);
  const std::string_view end =
      line.substr(line.find_last_not_of(std::string{separator, ' '}) + 1);
  width_ = cells.size() + std::count(end.begin(), end.end(), separator);
  for (const std::string_view cell : cells) {
    texts_.push_back(
        absl::StrReplaceAll(internal::ToAbsl(cell), {{"\"\"", "\""}}));
    labels_.push_back(ParseLabel(cell));
  }
}

Column CsvHeader::Find(std::string_view name) const {
  for (size_t i = 0; i < size(); ++i) {
    if (labels_[i].name == name) return i;
  }
  return std::nullopt;
}

std::vector<TimeColumn> CsvHeader::FindTimes(std::string_view name) const {
  std::vector<TimeColumn> found;
  for (size_t i = 0; i < size(); ++i) {
    if (!labels_[i].name.starts_with(name)) continue;
    const std::string rest = labels_[i].name.substr(name.size());
    if (rest.empty()) found.push_back({i, labels_[i].unit});
    if (NanosecondsIn(rest)) found.push_back({i, rest});
  }
  return found;
}

absl::StatusOr<bool> CsvRow::Take(std::string_view line) {
  SplitCells(line, separator_, cells_);
  if (cells_.size() > columns_) {
    return lines_.Error("the row has more cells than the header");
  }
  return !cells_.empty();
}

absl::StatusOr<Time> CsvRow::TimeIn(size_t column, long double unit) const {
  const std::string_view text = Text(column);
  const std::optional<double> count = ParseDecimal(text);
  if (const auto time = count ? ToTime(*count * unit) : ParseDate(text)) {
    return *time;
  }
  return lines_.Error(
      absl::StrCat("expected a time of up to 4e9 seconds, but found ",
                   internal::Quote(text)));
}

absl::StatusOr<Time> CsvRow::NextTime(size_t column, long double unit) {
  OSDKIT_ASSIGN_OR_RETURN(const Time time, TimeIn(column, unit));
  if (time < last_time_) {
    return lines_.Error("the time goes back: rows must be in time order");
  }
  return last_time_ = time;
}

absl::Status CheckTimeHeading(std::string_view heading, std::string_view file,
                              size_t line) {
  if (internal::IsUtf8(heading)) return absl::OkStatus();
  return internal::ErrorIn(
      absl::StrCat(internal::ToAbsl(file), ":", line),
      absl::StrCat("cannot read the unit of ", internal::Quote(heading),
                   "; save the table as UTF-8"));
}

absl::StatusOr<long double> UnitOf(const TimeColumn& column,
                                   const internal::LineReader& lines) {
  if (const auto unit =
          NanosecondsIn(column.unit.empty() ? "s" : column.unit)) {
    return *unit;
  }
  return lines.FileError(
      absl::StrCat("expected a unit of time such as s, ms, us or ns in the "
                   "header, but found ",
                   internal::Quote(column.unit)));
}

}  // namespace osdkit::captures
