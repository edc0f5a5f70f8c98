#include "raw_preamble.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using Writer = RawPreamble::Writer;

constexpr size_t kRowsLookedAt = 500;
// Chip select, the clock and MOSI.
constexpr std::ptrdiff_t kFewestLevels = 3;

// Takes what a comment says, and returns whether it was such a line. sigrok's
// comments may start with anything, and a spreadsheet quotes and pads them.
bool Learn(std::string_view line, RawPreamble& preamble) {
  const size_t colon = line.find(':');
  const std::string key = ParseLabel(line.substr(0, colon)).name;
  if (key.starts_with("csvgeneratedbylibsigrok")) {
    preamble.writer = Writer::kSigrok;
    return true;
  }
  if (key.starts_with("digilentwaveforms")) {
    preamble.writer = Writer::kWaveForms;
    return true;
  }
  if (colon == line.npos) return false;
  std::string value(line.substr(colon + 1));
  std::erase(value, '"');
  value.erase(value.find_last_not_of(",;\t ") + 1);
  if (key == "samplerate" || key == "metasamplerate") {
    preamble.sample_rate = ParseSampleRate(value.substr(0, value.find("Hz")));
    return true;
  }
  if (preamble.writer != Writer::kSigrok || !key.starts_with("channels")) {
    return false;
  }
  preamble.channel_names = absl::StrSplit(value, absl::ByAnyChar(",;\t"));
  for (std::string& name : preamble.channel_names) {
    name = std::string(internal::Trim(name));
  }
  return true;
}

// A VCD's declaration, or a .trace's select with a comment that may be
// anything.
bool IsOfAnotherFormat(std::string_view line) {
  if (internal::Trim(line).starts_with('$')) return true;
  return ParseUnsigned<std::uint64_t>(TakeWord(line)) &&
         ParseHexByte(TakeWord(line)) && line.find('#') != line.npos;
}

class PreambleFinder {
 public:
  explicit PreambleFinder(absl::Span<const std::string> head) : head_(head) {}

  std::optional<RawPreamble> Find() {
    for (size_t i = 0; i < head_.size(); ++i) {
      const std::string_view line = head_[i];
      if (IsOfAnotherFormat(line)) return std::nullopt;
      if (Learn(line, preamble_) || preamble_.IsAside(line) ||
          line.find_first_not_of(",;\t \"") == line.npos) {
        continue;
      }
      if (TakeAsTimedHeader(i)) continue;
      if (preamble_.header ? IsTimedRow(line) : TakeAsRowOfLevels(i)) {
        return WithRows();
      }
      last_text_ = line;
      if (!preamble_.header) preamble_.header_line = i + 1;
    }
    if (!preamble_.header) return std::nullopt;
    return WithRows();
  }

 private:
  // A .trace has spaces and bars too.
  std::string_view Separators() const {
    return preamble_.writer == Writer::kUnknown ? kCsvSeparators : ",;\t| ";
  }

  bool TakeAsTimedHeader(size_t index) {
    for (const char separator : Separators()) {
      const CsvHeader header(head_[index], separator);
      if (header.size() < 2 || TimeColumnsOf(header).empty()) continue;
      preamble_.separator = separator;
      preamble_.header = header;
      preamble_.length = preamble_.header_line = index + 1;
      return true;
    }
    return false;
  }

  bool IsTimedRow(std::string_view line) {
    SplitCells(line, preamble_.separator, cells_);
    const size_t time = TimeColumnsOf(*preamble_.header).front().index;
    return time < cells_.size() &&
           (ParseDecimal(cells_[time]) || ParseDate(cells_[time]));
  }

  bool TakeAsRowOfLevels(size_t index) {
    for (const char separator : Separators()) {
      SplitCells(head_[index], separator, cells_);
      if (std::count_if(cells_.begin(), cells_.end(), ParseLevelCell) <
          kFewestLevels) {
        continue;
      }
      preamble_.separator = separator;
      preamble_.length = index;
      const CsvHeader header(last_text_, separator);
      if (header.size() == cells_.size()) preamble_.header = header;
      return true;
    }
    return false;
  }

  RawPreamble WithRows() {
    for (const std::string& line : head_.subspan(preamble_.length)) {
      if (preamble_.first_rows.size() == kRowsLookedAt) break;
      SplitCells(line, preamble_.separator, cells_);
      if (cells_.empty() || preamble_.IsAside(line)) continue;
      preamble_.first_rows.emplace_back(cells_.begin(), cells_.end());
    }
    return preamble_;
  }

  absl::Span<const std::string> head_;
  RawPreamble preamble_;
  std::string_view last_text_;
  Cells cells_;
};

}  // namespace

bool RawPreamble::IsAside(std::string_view line) const {
  if (line.empty() || absl::ascii_isdigit(line.front())) return false;
  if (IsCsvComment(line) || line.starts_with("META ")) return true;
  // An analog channel's value, as in "A0: 3.3 V DC".
  return writer == Writer::kSigrok &&
         (line.starts_with("FRAME-") || line.find(": ") != line.npos);
}

std::optional<RawPreamble> FindRawPreamble(absl::Span<const std::string> head) {
  return PreambleFinder(head).Find();
}

std::vector<TimeColumn> TimeColumnsOf(const CsvHeader& header) {
  for (const char* name : {"time", "timestamp"}) {
    std::vector<TimeColumn> found = header.FindTimes(name);
    if (!found.empty()) return found;
  }
  // sigrok heads the column with its unit alone.
  for (size_t i = 0; i < header.size(); ++i) {
    const std::string& name = header.label(i).name;
    if (name.ends_with("seconds") && NanosecondsIn(name)) return {{i, name}};
  }
  for (const char* name : {"sample", "samples", "samplenumber"}) {
    if (const Column column = header.Find(name)) {
      return {{*column, kSamplesUnit}};
    }
  }
  return {};
}

std::optional<Level> ParseLevelCell(std::string_view cell) {
  if (cell.size() == 1) return ParseLevel(cell.front());
  // Not the "00" or "+1" of a .trace.
  if (cell.find_first_of(".,+") == cell.npos || cell.front() == '+')
    return std::nullopt;
  const std::optional<double> number = ParseDecimal(cell);
  if (number != 0.0 && number != 1.0) return std::nullopt;
  return LevelOf(number == 1.0);
}

}  // namespace osdkit::captures
