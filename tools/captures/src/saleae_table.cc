#include "saleae_table.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/time/time.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using internal::Quote;
using internal::ToAbsl;
using internal::Trim;

constexpr int kMostTitleLines = 20;
constexpr size_t kMostColumns = 256;

std::string_view Unquoted(std::string_view cell) {
  cell = Trim(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
  return Trim(cell.substr(1, cell.size() - 2));
}

// Logic 2 can export dates in place of seconds.
std::optional<Time> ParseDate(const std::string& text) {
  absl::Time date;
  if (!absl::ParseTime(absl::RFC3339_full, text, &date, nullptr)) {
    return std::nullopt;
  }
  const Time time(absl::ToUnixNanos(date));
  if (time < -kLatestTime || time > kLatestTime) return std::nullopt;
  return time;
}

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

absl::Status SaleaeTable::ReadHeader() {
  for (int count = 0; count <= kMostTitleLines; ++count) {
    const std::optional<std::string_view> line = lines_.Next();
    if (!line) break;
    for (const char separator : {',', ';', '\t'}) {
      separator_ = separator;
      Split(*line);
      header_.clear();
      for (const std::string_view cell : cells_) {
        std::string& name =
            header_.emplace_back(absl::AsciiStrToLower(ToAbsl(cell)));
        std::replace(name.begin(), name.end(), '_', ' ');
      }
      if (Find("mosi") && (Find("packet id") || Find("type"))) {
        return absl::OkStatus();
      }
      if (Find("decoded protocol result")) {
        return lines_.FileError(absl::StrCat(
            "these are Logic 1's search results, which lack the selects: ",
            kHowToExportSelects));
      }
    }
  }
  return lines_.FileError(
      "found no header such as \"Time [s],Packet ID,MOSI\" or "
      "\"name,type,start_time,duration,mosi\": export the SPI analyzer's "
      "results, not the raw channels");
}

SaleaeTable::Column SaleaeTable::Find(std::string_view name) const {
  const auto found = std::find(header_.begin(), header_.end(), name);
  if (found == header_.end()) return std::nullopt;
  return found - header_.begin();
}

absl::StatusOr<bool> SaleaeTable::NextRow() {
  while (const std::optional<std::string_view> line = lines_.Next()) {
    Split(*line);
    const auto is_empty = [](std::string_view cell) { return cell.empty(); };
    if (std::all_of(cells_.begin(), cells_.end(), is_empty)) continue;
    const size_t known = std::min(cells_.size(), header_.size());
    if (!std::all_of(cells_.begin() + known, cells_.end(), is_empty)) {
      return lines_.Error("the row has more cells than the header");
    }
    return true;
  }
  return false;
}

std::string_view SaleaeTable::Text(Column column) const {
  return column && *column < cells_.size() ? cells_[*column] : "";
}

absl::StatusOr<Time> SaleaeTable::Seconds(Column column) const {
  std::string text(Text(column));
  std::replace(text.begin(), text.end(), ',', '.');
  double seconds = 0;
  const std::optional<Time> time = absl::SimpleAtod(text, &seconds)
                                       ? ToTime(seconds * 1e9L)
                                       : ParseDate(text);
  if (time) return *time;
  return lines_.Error(
      absl::StrCat("expected a time in seconds, up to 4e9, but found ",
                   Quote(Text(column))));
}

absl::StatusOr<SpiByte> SaleaeTable::Byte(Column mosi, Column miso) const {
  if (const auto byte = ParseByte(Text(mosi))) {
    return SpiByte{*byte, ParseByte(Text(miso))};
  }
  return lines_.Error(absl::StrCat(
      "expected a MOSI byte such as 0x4A, but found ", Quote(Text(mosi)),
      ": export in hexadecimal, with 8 bits per transfer"));
}

void SaleaeTable::Split(std::string_view line) {
  cells_.clear();
  bool in_quotes = false;
  size_t start = 0;
  for (size_t i = 0; i < line.size() && cells_.size() < kMostColumns; ++i) {
    if (line[i] == '"') in_quotes = !in_quotes;
    if (line[i] != separator_ || in_quotes) continue;
    cells_.push_back(Unquoted(line.substr(start, i - start)));
    start = i + 1;
  }
  cells_.push_back(Unquoted(line.substr(start)));
}

}  // namespace osdkit::captures
