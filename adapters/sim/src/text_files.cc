#include "osdkit/sim/text_files.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace osdkit::sim {
namespace {

std::string Letters(Style style) {
  if (style == Style()) return "-";
  return absl::StrCat(style.blink ? "b" : "", style.invert ? "i" : "",
                      style.grey_background ? "g" : "");
}

void AppendRow(const ChipModel& chip, int row, std::string& text) {
  const int cols = chip.memory_grid().cols;
  for (int col = 0; col < cols;) {
    const Cell first = chip.cell({row, col});
    if (chip.IsBlank(first)) {
      ++col;
      continue;
    }
    absl::StrAppend(&text, row, " ", col, " ", Letters(first.style));
    for (; col < cols; ++col) {
      const Cell cell = chip.cell({row, col});
      if (chip.IsBlank(cell) || cell.style != first.style) break;
      absl::StrAppendFormat(&text, " %02X", CodeOf(cell.glyph));
    }
    text += '\n';
  }
}

}  // namespace

std::string ToExpect(const ChipModel& chip) {
  std::string text;
  for (int row = 0; row < chip.memory_grid().rows; ++row) {
    AppendRow(chip, row, text);
  }
  for (int code = 0; code < std::ssize(chip.glyphs()); ++code) {
    if (chip.stores(Glyph() + code) == 0) continue;
    absl::StrAppendFormat(&text, "glyph %02X ", code);
    for (const std::uint8_t byte : chip.glyphs()[code]) {
      absl::StrAppendFormat(&text, "%02X", byte);
    }
    text += '\n';
  }
  return text;
}

void TraceWriter::Comment(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == '\n' || c == '\r'; },
      ' ');
  out_ << "# " << line << '\n';
}

void TraceWriter::OnSelect(Time time, Hertz clock) {
  if (clock != clock_) Comment(absl::StrCat("sclk_hz ", clock.value));
  clock_ = clock;
  line_ = absl::StrCat(time.count());
  miso_.clear();
  writes_miso_ = false;
  next_byte_ = time;
}

void TraceWriter::OnByte(std::uint8_t mosi, std::uint8_t miso, Time start,
                         Time end) {
  if (start > next_byte_) {
    absl::StrAppend(&line_, " +", (start - next_byte_).count());
  }
  absl::StrAppendFormat(&line_, " %02X", mosi);
  miso_.push_back(miso);
  next_byte_ = end;
}

void TraceWriter::OnDeselect(Time /*time*/) {
  if (writes_miso_) {
    line_ += " |";
    for (const std::uint8_t byte : miso_) {
      absl::StrAppendFormat(&line_, " %02X", byte);
    }
  }
  out_ << line_ << '\n';
}

}  // namespace osdkit::sim
