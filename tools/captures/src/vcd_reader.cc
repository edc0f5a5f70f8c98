// A value change dump (IEEE 1364) of chip select, the clock and MOSI.

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "tokens.h"
#include "vcd_header.h"

namespace osdkit::captures {
namespace {

using internal::Quote;

enum class Level : std::uint8_t { kLow, kHigh, kUnknown };

struct Levels {
  Level cs = Level::kUnknown;
  Level sclk = Level::kUnknown;
  Level mosi = Level::kUnknown;
};

std::optional<Level> ParseLevel(char c) {
  if (c == '0') return Level::kLow;
  if (c == '1') return Level::kHigh;
  if (c == 'x' || c == 'X' || c == 'z' || c == 'Z') return Level::kUnknown;
  return std::nullopt;
}

// Samples MOSI at each rising clock edge, as the chips do in SPI modes 0 and 3.
class SpiDecoder {
 public:
  explicit SpiDecoder(Timeline& timeline) : timeline_(timeline) {}

  // Takes the levels after all the changes at `time`. Returns false if a bit
  // is clocked in whose level is unknown.
  bool Sample(Time time, const Levels& now) {
    const bool selected = now.cs == Level::kLow;
    const bool rising = sclk_ == Level::kLow && now.sclk == Level::kHigh;
    sclk_ = now.sclk;
    if (selected && !timeline_.selected()) timeline_.Select(time);
    // The chip needs no hold time, so a last edge may share a sample with the
    // rise of chip select.
    if (rising && (selected || bits_ == 7)) {
      if (now.mosi == Level::kUnknown) return false;
      ShiftIn(time, now.mosi == Level::kHigh);
    }
    if (!selected && timeline_.selected()) {
      if (bits_ != 0) ++cut_bytes_;
      bits_ = 0;
      timeline_.Deselect(time);
    }
    return true;
  }

  std::int64_t cut_bytes() const { return cut_bytes_; }

 private:
  void ShiftIn(Time time, bool bit) {
    if (bits_ == 0) first_edge_ = time;
    byte_ = static_cast<std::uint8_t>(byte_ << 1 | (bit ? 1 : 0));
    if (++bits_ < 8) return;
    bits_ = 0;
    // Eight edges span seven periods, and half a period lies at either end.
    const Time period = (time - first_edge_) / 7;
    timeline_.MeasuredByte(first_edge_ - period / 2,
                           time - first_edge_ + period, byte_);
  }

  Timeline& timeline_;
  Level sclk_ = Level::kUnknown;
  Time first_edge_ = {};
  int bits_ = 0;
  std::uint8_t byte_ = 0;
  std::int64_t cut_bytes_ = 0;
};

class ChangeReader {
 public:
  ChangeReader(VcdWords& words, const VcdHeader& header, SpiDecoder& decoder)
      : words_(words),
        lines_(words.lines()),
        header_(header),
        decoder_(decoder) {}

  absl::Status Read() {
    for (auto word = words_.Next(); !word.empty(); word = words_.Next()) {
      OSDKIT_RETURN_IF_ERROR(ReadWord(word));
    }
    return Sample();
  }

 private:
  absl::Status ReadWord(std::string_view word) {
    const char first = word.front();
    if (first == '#') return SetTime(word);
    if (const std::optional<Level> level = ParseLevel(first)) {
      return Change(word.substr(1), *level);
    }
    if (word == "$comment") return words_.SkipSection();
    // $dumpvars and its like only wrap ordinary changes.
    if (first == '$') return absl::OkStatus();
    if (std::string_view("bBrRsS").find(first) != word.npos) {
      const Level level = ParseLevel(word.back()).value_or(Level::kUnknown);
      return Change(words_.Next(), level);
    }
    return lines_.Error(absl::StrCat(
        "expected a time or a value change, but found ", Quote(word)));
  }

  absl::Status Change(std::string_view code, Level level) {
    if (code.empty()) return lines_.Error("a value lacks its channel's code");
    if (code == header_.sclk) levels_.sclk = level;
    if (code == header_.mosi) levels_.mosi = level;
    if (code == header_.cs) levels_.cs = level;
    return absl::OkStatus();
  }

  absl::Status SetTime(std::string_view word) {
    const auto ticks = ParseUnsigned<std::uint64_t>(word.substr(1));
    const std::optional<Time> time =
        ticks ? ToTime(*ticks * header_.nanoseconds_per_tick) : std::nullopt;
    if (!time) {
      return lines_.Error(absl::StrCat(
          "expected a time of up to 4e18 ns, but found ", Quote(word)));
    }
    if (*ticks < ticks_) {
      return lines_.Error(
          absl::StrCat("the time goes back from ", ticks_, " to ", *ticks));
    }
    if (*ticks > ticks_) OSDKIT_RETURN_IF_ERROR(Sample());
    ticks_ = *ticks;
    time_ = *time;
    return absl::OkStatus();
  }

  absl::Status Sample() {
    if (decoder_.Sample(time_, levels_)) return absl::OkStatus();
    return lines_.Error(absl::StrCat(
        "MOSI is neither 0 nor 1 at the clock edge of time ", ticks_));
  }

  VcdWords& words_;
  const internal::LineReader& lines_;
  const VcdHeader& header_;
  SpiDecoder& decoder_;
  Levels levels_;
  std::uint64_t ticks_ = 0;
  Time time_ = {};
};

}  // namespace

absl::Status ReadVcd(internal::LineReader& lines, const ReadOptions& options,
                     Timeline& timeline) {
  VcdWords words(lines);
  OSDKIT_ASSIGN_OR_RETURN(const VcdHeader header,
                          ReadVcdHeader(words, options));
  SpiDecoder decoder(timeline);
  OSDKIT_RETURN_IF_ERROR(ChangeReader(words, header, decoder).Read());
  if (decoder.cut_bytes() != 0) {
    timeline.Note(absl::StrCat(
        "Selects that end in the middle of a byte: ", decoder.cut_bytes(),
        ". Check the channels, and sample at four times the clock or more."));
  }
  return absl::OkStatus();
}

}  // namespace osdkit::captures
