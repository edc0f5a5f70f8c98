#include "raw_layout.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "activity.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::captures {
namespace {

class LayoutMaker {
 public:
  LayoutMaker(const RawPreamble& preamble, const ReadOptions& options,
              const internal::LineReader& lines)
      : preamble_(preamble),
        header_(preamble.header),
        lines_(lines),
        rate_(preamble.sample_rate.value_or(options.sample_rate)) {
    layout_.columns =
        header_ ? header_->size() : preamble.first_rows.front().size();
  }

  absl::StatusOr<RawLayout> Make() {
    if (preamble_.first_rows.empty()) {
      return lines_.FileError("the table has a header, but no rows");
    }
    OSDKIT_ASSIGN_OR_RETURN(const std::optional<TimeColumn> time, FindTime());
    if (time) layout_.time = time->index;
    std::vector<size_t> others;
    for (size_t column = 0; column < layout_.columns; ++column) {
      if (column != layout_.time) others.push_back(column);
    }
    const Column data = header_ ? header_->Find("data") : std::nullopt;
    if (data && std::none_of(others.begin(), others.end(), [&](size_t column) {
          return column != data && HoldsLevels(column);
        })) {
      OSDKIT_RETURN_IF_ERROR(AddPackedChannels(*data));
    } else {
      OSDKIT_RETURN_IF_ERROR(AddChannels(others));
    }
    OSDKIT_RETURN_IF_ERROR(time ? ScaleTimes(*time) : CountSamples());
    return layout_;
  }

 private:
  using Counts = std::vector<std::int64_t>;

  Cells FirstCells(size_t column) const {
    Cells cells;
    for (const std::vector<std::string>& row : preamble_.first_rows) {
      if (column < row.size()) cells.push_back(row[column]);
    }
    return cells;
  }

  absl::StatusOr<std::optional<TimeColumn>> FindTime() const {
    const std::vector<TimeColumn> named =
        header_ ? TimeColumnsOf(*header_) : std::vector<TimeColumn>();
    if (named.size() > 1) {
      return lines_.FileError(
          "the table has several time columns, as Logic 1 writes with analog "
          "channels: export the digital channels alone");
    }
    if (!named.empty()) return named.front();
    const Cells cells = FirstCells(0);
    // One damaged level does not make a column of times.
    const bool holds_levels =
        2 * std::count_if(cells.begin(), cells.end(), ParseLevelCell) >
        std::ssize(cells);
    if (holds_levels || preamble_.channel_names.size() == layout_.columns) {
      return std::nullopt;
    }
    return TimeColumn{0, header_ ? header_->label(0).unit : ""};
  }

  // sigrok heads each column "logic", and has the names in a comment.
  std::string NameOf(size_t column, size_t position) const {
    const bool is_named = header_ && !header_->text(column).empty() &&
                          header_->label(column).name != "logic";
    if (is_named) return header_->text(column);
    return position < preamble_.channel_names.size()
               ? preamble_.channel_names[position]
               : absl::StrCat("D", position);
  }

  // Not so an analog channel, or what WaveForms decoded. That starts as X, and
  // may have the name of a channel.
  bool HoldsLevels(size_t column) const {
    int levels = 0;
    int others = 0;
    for (const std::string_view cell : FirstCells(column)) {
      // A level with stray bytes is kept, for the row's reader to refuse.
      const std::optional<Level> level =
          ParseLevelCell(internal::IsUtf8(cell) ? cell : cell.substr(0, 1));
      if (level != Level::kUnknown) ++(level ? levels : others);
    }
    if (levels + others > 0 || !header_) return levels >= others;
    int namesakes = 0;
    for (size_t i = 0; i < header_->size(); ++i) {
      namesakes += header_->label(i).name == header_->label(column).name;
    }
    return namesakes == 1;
  }

  absl::Status AddChannels(const std::vector<size_t>& columns) {
    for (size_t position = 0; position < columns.size(); ++position) {
      const size_t column = columns[position];
      if (!HoldsLevels(column)) continue;
      layout_.channels.push_back({layout_.wire_columns.size(),
                                  NameOf(column, position),
                                  absl::StrCat("column ", column + 1)});
      layout_.wire_columns.push_back(column);
    }
    if (!layout_.channels.empty()) return absl::OkStatus();
    return lines_.FileError(
        "no column holds levels of 0 and 1: export the digital channels, not "
        "analog ones or decoded values");
  }

  // Logic 1's "Data[Hex]", and the "Data" of WaveForms' raw data.
  absl::Status AddPackedChannels(size_t column) {
    const std::string& unit = header_->label(column).unit;
    layout_.packed = {column};
    if (unit.starts_with("hex")) {
      layout_.packed->radix = 16;
    } else if (unit.starts_with("bin")) {
      layout_.packed->radix = 2;
    } else if (!unit.empty() && !unit.starts_with("dec")) {
      return lines_.FileError(absl::StrCat(
          "cannot read the channels from ",
          internal::Quote(header_->text(column)),
          ": export them in hexadecimal, or with a column for each"));
    }
    const bool is_digilent =
        preamble_.writer == RawPreamble::Writer::kWaveForms;
    for (Wire wire = 0; wire < kMostWatchedWires; ++wire) {
      layout_.channels.push_back(
          {wire, absl::StrCat(is_digilent ? "DIO " : "Channel ", wire)});
    }
    return absl::OkStatus();
  }

  absl::Status CountSamples() {
    if (rate_ <= 0) {
      return lines_.FileError(
          "the table counts in samples: give their rate with --sample-rate");
    }
    layout_.unit = 1e9L / rate_;
    layout_.counts = true;
    return absl::OkStatus();
  }

  // The first times, if all are whole numbers.
  std::optional<Counts> WholeTimes() const {
    Counts counts;
    for (const std::string_view cell : FirstCells(*layout_.time)) {
      if (!absl::SimpleAtoi(internal::ToAbsl(cell), &counts.emplace_back())) {
        return std::nullopt;
      }
    }
    if (counts.size() < 2) return std::nullopt;
    return counts;
  }

  absl::Status ScaleTimes(const TimeColumn& time) {
    if (header_) {
      OSDKIT_RETURN_IF_ERROR(CheckTimeHeading(
          header_->text(time.index), lines_.name(), preamble_.header_line));
    }
    const std::optional<Counts> counts = WholeTimes();
    // sigrok writes zeros where it learns the rate after its header.
    if (counts &&
        std::count(counts->begin(), counts->end(), 0) == std::ssize(*counts)) {
      layout_.time.reset();
      return CountSamples();
    }
    if (time.unit == kSamplesUnit) return CountSamples();
    if (counts && rate_ > 0 &&
        (time.unit.empty() || time.unit.ends_with("seconds"))) {
      return ScaleSigrokTimes(time, *counts);
    }
    if (counts && time.unit.empty()) {
      return lines_.FileError(
          "the times are whole numbers without a unit: give --sample-rate if "
          "sigrok or Logic 1 wrote them, or head them as in \"Time [ns]\"");
    }
    OSDKIT_ASSIGN_OR_RETURN(layout_.unit, UnitOf(time, lines_));
    return absl::OkStatus();
  }

  // sigrok's unit is the largest that is no longer than a sample. Release 0.5
  // adds up a period that it has rounded down, 41 ns at 24 MHz, starting at
  // one.
  absl::Status ScaleSigrokTimes(const TimeColumn& time, const Counts& counts) {
    OSDKIT_RETURN_IF_ERROR(CountSamples());
    const long double sample = layout_.unit;
    long double units_a_second = 1;
    while (units_a_second < rate_) units_a_second *= 1000;
    const auto period = static_cast<std::int64_t>(units_a_second / rate_);
    const auto is_multiple = [period](std::int64_t n) {
      return n % period == 0;
    };
    if (counts.front() == period &&
        std::all_of(counts.begin(), counts.end(), is_multiple)) {
      layout_.unit = sample / period;
    } else if (!time.unit.empty()) {
      OSDKIT_ASSIGN_OR_RETURN(layout_.unit, UnitOf(time, lines_));
    } else if (header_ || preamble_.writer == RawPreamble::Writer::kSigrok) {
      layout_.unit = 1e9L / units_a_second;
    }
    // What is left are Logic 1's sample numbers without their header.
    return absl::OkStatus();
  }

  const RawPreamble& preamble_;
  const std::optional<CsvHeader>& header_;
  const internal::LineReader& lines_;
  // Samples a second; zero if unknown.
  double rate_;
  RawLayout layout_;
};

}  // namespace

absl::StatusOr<RawLayout> LayOut(const RawPreamble& preamble,
                                 const ReadOptions& options,
                                 const internal::LineReader& lines) {
  return LayoutMaker(preamble, options, lines).Make();
}

}  // namespace osdkit::captures
