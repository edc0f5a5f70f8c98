// A value change dump (IEEE 1364) of chip select, the clock, MOSI and MISO.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "channel_decoder.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "tokens.h"
#include "vcd_header.h"

namespace osdkit::captures {
namespace {

using internal::Quote;

// A VHDL simulator also writes the levels of IEEE 1164, where L and H are weak
// ones, as of a pull-up.
std::optional<Level> ParseVcdLevel(char c) {
  const char upper = absl::ascii_toupper(static_cast<unsigned char>(c));
  if (upper == 'L' || upper == 'H') return LevelOf(upper == 'H');
  if (upper == 'U' || upper == 'W' || upper == '-') return Level::kUnknown;
  return ParseLevel(c);
}

class ChangeReader {
 public:
  ChangeReader(VcdWords& words, const VcdHeader& header,
               ChannelDecoder& decoder)
      : words_(words),
        lines_(words.lines()),
        header_(header),
        decoder_(decoder) {
    for (size_t i = 0; i < short_codes_.size(); ++i) {
      short_codes_[i] = WireOf(std::string(1, static_cast<char>(i)));
    }
  }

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
    if (const std::optional<Level> level = ParseVcdLevel(first)) {
      return Change(word.substr(1), *level);
    }
    if (word == "$comment") return words_.SkipSection();
    // $dumpvars and its like only wrap ordinary changes.
    if (first == '$') return absl::OkStatus();
    if (std::string_view("bBrRsS").find(first) != word.npos) {
      const Level level = ParseVcdLevel(word.back()).value_or(Level::kUnknown);
      return Change(words_.Next(), level);
    }
    return lines_.Error(absl::StrCat(
        "expected a time or a value change, but found ", Quote(word)));
  }

  std::optional<Wire> WireOf(std::string_view code) const {
    const auto found = header_.wires.find(internal::ToAbsl(code));
    if (found == header_.wires.end()) return std::nullopt;
    return found->second;
  }

  absl::Status Change(std::string_view code, Level level) {
    if (code.empty()) return lines_.Error("a value lacks its channel's code");
    const std::optional<Wire> wire =
        code.size() == 1 ? short_codes_[static_cast<std::uint8_t>(code.front())]
                         : WireOf(code);
    if (wire) {
      decoder_.Set(*wire, level);
    } else if (!internal::IsUtf8(code)) {
      return lines_.Error("no channel has the code " + Quote(code));
    }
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

  absl::Status Sample() { return decoder_.Sample(time_, lines_.line_number()); }

  VcdWords& words_;
  const internal::LineReader& lines_;
  const VcdHeader& header_;
  ChannelDecoder& decoder_;
  // Analysers' codes have one character, and a table is faster than a hash.
  std::array<std::optional<Wire>, 256> short_codes_;
  std::uint64_t ticks_ = 0;
  Time time_ = {};
};

}  // namespace

absl::Status ReadVcd(internal::LineReader& lines, const ReadOptions& options,
                     Timeline& timeline) {
  VcdWords words(lines);
  OSDKIT_ASSIGN_OR_RETURN(const VcdHeader header, ReadVcdHeader(words));
  OSDKIT_ASSIGN_OR_RETURN(
      ChannelDecoder decoder,
      ChannelDecoder::Make(lines.name(), header.channels, options, timeline));
  OSDKIT_RETURN_IF_ERROR(ChangeReader(words, header, decoder).Read());
  return decoder.Finish();
}

}  // namespace osdkit::captures
