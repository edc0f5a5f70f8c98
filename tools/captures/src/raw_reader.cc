// A table of raw channels, with a row for each sample or for each change.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "channel_decoder.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "raw_layout.h"
#include "readers.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

// Logic 1 groups binary digits with spaces.
std::optional<std::uint64_t> ParsePacked(std::string_view cell, int radix) {
  std::string digits(cell);
  std::erase(digits, ' ');
  const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
  if (is_hex || (radix != 16 && digits.starts_with("0b"))) {
    return ParseUnsigned<std::uint64_t>(digits.substr(2), is_hex ? 16 : 2);
  }
  return ParseUnsigned<std::uint64_t>(digits, radix);
}

// A spreadsheet's "#REF!,1,0,0" is a damaged row, and not a comment.
bool EndsWithLevel(std::string_view line) {
  const size_t separator = line.find_last_of(kCsvSeparators);
  return separator != line.npos &&
         ParseLevelCell(internal::Trim(line.substr(separator + 1)));
}

class RawRowReader {
 public:
  RawRowReader(internal::LineReader& lines, const RawPreamble& preamble,
               const RawLayout& layout, ChannelDecoder& decoder)
      : lines_(lines),
        preamble_(preamble),
        layout_(layout),
        decoder_(decoder),
        row_(lines, preamble.separator,
             preamble.header ? preamble.header->width() : layout.columns),
        last_changes_(layout.channels.size(), Time::min()) {}

  absl::Status Read() {
    while (const std::optional<std::string_view> line = lines_.Next()) {
      if (static_cast<size_t>(lines_.line_number()) <= preamble_.length ||
          (preamble_.IsAside(*line) && !EndsWithLevel(*line))) {
        continue;
      }
      OSDKIT_ASSIGN_OR_RETURN(const bool has_cells, row_.Take(*line));
      if (has_cells) OSDKIT_RETURN_IF_ERROR(ReadRow());
    }
    absl::Status status = decoder_.Finish();
    for (const auto& [wire, fault] : faults_) {
      if (decoder_.Uses(wire)) return fault;
    }
    if (status.ok() || faults_.empty()) return status;
    // That may be why no bus was found.
    return absl::InvalidArgumentError(absl::StrCat(
        status.message(), "\n", faults_.begin()->second.message()));
  }

 private:
  absl::Status ReadRow() {
    OSDKIT_ASSIGN_OR_RETURN(time_, RowTime());
    OSDKIT_RETURN_IF_ERROR(layout_.packed ? SetBits() : SetColumns());
    return decoder_.Sample(time_, lines_.line_number());
  }

  absl::StatusOr<Time> RowTime() {
    if (!layout_.time) {
      if (const auto time = ToTime(rows_++ * layout_.unit)) return *time;
      return lines_.Error("the time passes 4e18 ns");
    }
    const std::string_view text = row_.Text(layout_.time);
    if (layout_.counts && text.find_first_of(".,") != text.npos) {
      return Unexpected("a whole number as the time", text);
    }
    return row_.NextTime(*layout_.time, layout_.unit);
  }

  absl::Status SetColumns() {
    for (Wire wire = 0; wire < layout_.wire_columns.size(); ++wire) {
      const std::string_view cell = row_.Text(layout_.wire_columns[wire]);
      if (const std::optional<Level> level = ParseLevelCell(cell)) {
        if (decoder_.Set(wire, *level)) OSDKIT_RETURN_IF_ERROR(Changed(wire));
      } else if (!faults_.contains(wire)) {
        const std::string& name = layout_.channels[wire].name;
        OSDKIT_RETURN_IF_ERROR(Fault(
            wire, Unexpected("0 or 1 for " + internal::Quote(name), cell)));
      }
    }
    return absl::OkStatus();
  }

  absl::Status SetBits() {
    const std::string_view cell = row_.Text(layout_.packed->column);
    const auto bits = ParsePacked(cell, layout_.packed->radix);
    if (!bits) return Unexpected("the channels as one number", cell);
    const std::uint64_t changed = last_bits_ ? *last_bits_ ^ *bits : ~0ULL;
    last_bits_ = bits;
    absl::Status status;
    ForEachWire(changed, [&](Wire wire) {
      if (decoder_.Set(wire, LevelOf(*bits >> wire & 1))) {
        status.Update(Changed(wire));
      }
    });
    return status;
  }

  // Rounded times would pass for a clock that is far too fast.
  absl::Status Changed(Wire wire) {
    if (std::exchange(last_changes_[wire], time_) != time_ ||
        faults_.contains(wire)) {
      return absl::OkStatus();
    }
    return Fault(wire, lines_.Error(absl::StrCat(
                           internal::Quote(layout_.channels[wire].name),
                           " changes twice at one time: the times have lost "
                           "digits, so use the file as it was exported")));
  }

  // It only matters on a wire of the bus, which may be unknown as yet.
  absl::Status Fault(Wire wire, const absl::Status& fault) {
    faults_.emplace(wire, fault);
    return decoder_.Uses(wire) ? fault : absl::OkStatus();
  }

  absl::Status Unexpected(const std::string& expected,
                          std::string_view found) const {
    return lines_.Error(absl::StrCat("expected ", expected, ", but found ",
                                     internal::Quote(found)));
  }

  internal::LineReader& lines_;
  const RawPreamble& preamble_;
  const RawLayout& layout_;
  ChannelDecoder& decoder_;
  CsvRow row_;
  std::int64_t rows_ = 0;
  Time time_ = {};
  std::optional<std::uint64_t> last_bits_;
  std::vector<Time> last_changes_;
  // The first of each wire.
  std::map<Wire, absl::Status> faults_;
};

}  // namespace

absl::Status ReadRawTable(internal::LineReader& lines,
                          const RawPreamble& preamble,
                          const ReadOptions& options, Timeline& timeline) {
  OSDKIT_ASSIGN_OR_RETURN(const RawLayout layout,
                          LayOut(preamble, options, lines));
  OSDKIT_ASSIGN_OR_RETURN(
      ChannelDecoder decoder,
      ChannelDecoder::Make(lines.name(), layout.channels, options, timeline));
  return RawRowReader(lines, preamble, layout, decoder).Read();
}

}  // namespace osdkit::captures
