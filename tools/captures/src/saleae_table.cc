#include "saleae_table.h"

#include <cstdint>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

constexpr char kSearchResultColumn[] = "decodedprotocolresult";

// "0x4A", "0b 0100 1010", "74", or the "J (0x4A)" of "ASCII & Hex".
std::optional<std::uint8_t> ParseByte(std::string_view text) {
  if (const size_t hex = text.rfind("(0x");
      hex != text.npos && text.back() == ')') {
    text = text.substr(hex + 1, text.size() - hex - 2);
  }
  if (text.starts_with("0x") || text.starts_with("0X")) {
    // Four digits are a 16-bit word, even if its first byte is zero.
    if (text.size() > 4) return std::nullopt;
    return ParseUnsigned<std::uint8_t>(text.substr(2), 16);
  }
  if (!text.starts_with("0b")) return ParseUnsigned<std::uint8_t>(text);
  std::string bits(text.substr(2));
  std::erase(bits, ' ');
  if (bits.size() > 8) return std::nullopt;
  return ParseUnsigned<std::uint8_t>(bits, 2);
}

}  // namespace

std::optional<CsvHeader> SaleaeTable::AsHeader(std::string_view line) {
  for (const char separator : kCsvSeparators) {
    CsvHeader header(line, separator);
    if (header.Find(kSearchResultColumn) ||
        (header.Find("mosi") &&
         (header.Find("packetid") || header.Find("type")))) {
      return header;
    }
  }
  return std::nullopt;
}

absl::StatusOr<SaleaeTable> SaleaeTable::Open(internal::LineReader& lines) {
  for (int count = 0; count <= kMostTitleLines; ++count) {
    const std::optional<std::string_view> line = lines.Next();
    if (!line) break;
    std::optional<CsvHeader> header = AsHeader(*line);
    if (!header) continue;
    if (header->Find(kSearchResultColumn)) {
      return lines.FileError(absl::StrCat(
          "these are Logic 1's search results, which lack the selects: ",
          kHowToExportSelects));
    }
    SaleaeTable table(lines, *std::move(header));
    OSDKIT_RETURN_IF_ERROR(table.FindTimes("time", table.start_));
    OSDKIT_RETURN_IF_ERROR(table.FindTimes("starttime", table.start_));
    OSDKIT_RETURN_IF_ERROR(table.FindTimes("duration", table.duration_));
    return table;
  }
  return lines.FileError(
      "found neither raw channels, as under \"Time [s],CS,SCLK,MOSI\", nor an "
      "SPI analyzer's header, such as \"Time [s],Packet ID,MOSI\" or "
      "\"name,type,start_time,duration,mosi\"");
}

SaleaeTable::SaleaeTable(internal::LineReader& lines, CsvHeader header)
    : lines_(lines),
      header_(std::move(header)),
      row_(lines, header_.separator(), header_.width()) {}

absl::Status SaleaeTable::FindTimes(std::string_view name,
                                    std::optional<Times>& times) {
  const std::vector<TimeColumn> found = header_.FindTimes(name);
  if (found.empty()) return absl::OkStatus();
  OSDKIT_RETURN_IF_ERROR(CheckTimeHeading(header_.text(found.front().index),
                                          lines_.name(), lines_.line_number()));
  OSDKIT_ASSIGN_OR_RETURN(const long double unit,
                          UnitOf(found.front(), lines_));
  times = {found.front().index, unit};
  return absl::OkStatus();
}

absl::StatusOr<bool> SaleaeTable::NextRow() {
  while (const std::optional<std::string_view> line = lines_.Next()) {
    OSDKIT_ASSIGN_OR_RETURN(const bool has_cells, row_.Take(*line));
    if (has_cells) return true;
  }
  return false;
}

absl::StatusOr<Time> SaleaeTable::Start() {
  if (!start_) return lines_.Error("the table has no time column");
  return row_.NextTime(start_->column, start_->unit);
}

absl::StatusOr<std::optional<Time>> SaleaeTable::Duration() const {
  if (!duration_) return std::nullopt;
  OSDKIT_ASSIGN_OR_RETURN(const Time length,
                          row_.TimeIn(duration_->column, duration_->unit));
  return length;
}

absl::StatusOr<SpiByte> SaleaeTable::Byte() const {
  if (const auto byte = ParseByte(Text(mosi_))) {
    return SpiByte{*byte, ParseByte(Text(miso_))};
  }
  return lines_.Error(
      absl::StrCat("expected a MOSI byte such as 0x4A, but found ",
                   internal::Quote(Text(mosi_)),
                   ": export in hexadecimal, with 8 bits per transfer"));
}

}  // namespace osdkit::captures
