// osdkit's own .trace: a line for each select.

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using internal::Quote;

class TraceReader {
 public:
  TraceReader(internal::LineReader& lines, Timeline& timeline)
      : lines_(lines), timeline_(timeline) {}

  absl::Status Read() {
    while (const std::optional<std::string_view> raw = lines_.Next()) {
      const std::string_view line = internal::Trim(*raw);
      if (line.empty()) continue;
      OSDKIT_RETURN_IF_ERROR(line.front() == '#' ? ReadComment(line.substr(1))
                                                 : ReadSelect(line));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status ReadComment(std::string_view text) {
    if (TakeWord(text) != "sclk_hz") return absl::OkStatus();
    const std::string_view word = TakeWord(text);
    const std::optional<std::uint32_t> hertz =
        ParseUnsigned<std::uint32_t>(word);
    if (!hertz || *hertz == 0) {
      return lines_.Error(absl::StrCat(
          "sclk_hz must be a whole number from 1 to 4294967295, not ",
          Quote(word)));
    }
    byte_time_ = kByteAtOneHertz / *hertz;
    return absl::OkStatus();
  }

  absl::Status ReadSelect(std::string_view line) {
    line = line.substr(0, line.find('#'));
    const size_t bar = line.find('|');
    std::string_view mosi = line.substr(0, bar);
    const std::string_view word = TakeWord(mosi);
    const std::optional<Time> start = ParseNanoseconds(word);
    if (!start) {
      return lines_.Error(absl::StrCat(
          "expected a start time in whole nanoseconds, up to 4e18, but found ",
          Quote(word)));
    }
    if (*start < last_start_) {
      return lines_.Error(absl::StrCat("the start time goes back from ",
                                       last_start_.count(), " to ",
                                       start->count()));
    }
    last_start_ = *start;
    return SendBytes(*start, mosi,
                     bar == line.npos ? "" : line.substr(bar + 1));
  }

  absl::Status SendBytes(Time now, std::string_view mosi,
                         std::string_view miso) {
    timeline_.Select(now);
    for (auto word = TakeWord(mosi); !word.empty(); word = TakeWord(mosi)) {
      if (word.front() == '+') {
        const std::optional<Time> pause = ParseNanoseconds(word.substr(1));
        if (!pause) return NotA("a pause in nanoseconds", word);
        now += *pause;
      } else {
        const std::optional<std::uint8_t> byte = ParseHexByte(word);
        if (!byte) return NotA("a byte of two hex digits", word);
        const std::string_view reply = TakeWord(miso);
        OSDKIT_RETURN_IF_ERROR(CheckMiso(reply));
        timeline_.Byte(now, byte_time_, {*byte, ParseHexByte(reply)});
        now += byte_time_;
      }
      if (now > kLatestTime) return lines_.Error("the time passes 4e18 ns");
    }
    timeline_.Deselect(now);
    return CheckMiso(miso);
  }

  absl::Status CheckMiso(std::string_view text) const {
    for (auto word = TakeWord(text); !word.empty(); word = TakeWord(text)) {
      if (!ParseHexByte(word))
        return NotA("a MISO byte of two hex digits", word);
    }
    return absl::OkStatus();
  }

  static std::optional<Time> ParseNanoseconds(std::string_view word) {
    const auto count = ParseUnsigned<std::uint64_t>(word);
    if (!count || *count > std::uint64_t{kLatestTime.count()}) {
      return std::nullopt;
    }
    return Time(*count);
  }

  absl::Status NotA(const char* what, std::string_view word) const {
    return lines_.Error(
        absl::StrCat("expected ", what, ", but found ", Quote(word)));
  }

  internal::LineReader& lines_;
  Timeline& timeline_;
  Time byte_time_ = kShortestByte;
  Time last_start_ = {};
};

}  // namespace

absl::Status ReadTrace(internal::LineReader& lines, const ReadOptions&,
                       Timeline& timeline) {
  return TraceReader(lines, timeline).Read();
}

}  // namespace osdkit::captures
