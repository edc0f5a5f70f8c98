#include "vcd_header.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using internal::Quote;

constexpr size_t kMostChannels = 10'000;
constexpr size_t kLongestDeclaration = 1'000;
constexpr size_t kChannelsListed = 16;

// The usual names, as Simplified() leaves them. Where two channels fit, the
// earlier name wins: a board's "clk" is seldom its SPI clock if it has an
// "sck".
constexpr std::string_view kCsNames[] = {"cs",     "ncs", "csn", "csb",
                                         "ss",     "nss", "ssn", "chipselect",
                                         "enable", "ce"};
constexpr std::string_view kSclkNames[] = {"sclk", "sck", "clk", "clock"};
constexpr std::string_view kMosiNames[] = {"mosi", "copi", "sdin", "sdi",
                                           "din",  "si",   "data"};
constexpr std::string_view kMisoNames[] = {"miso", "cipo", "sdout",
                                           "sdo",  "dout", "so"};

struct Channel {
  std::string code;
  std::string name;
  // With its scopes, as in "top.spi.cs".
  std::string path;
};

// In lower case, without punctuation or a leading "spi" or "spi1".
std::string Simplified(std::string_view name) {
  std::string simple;
  for (const char c : name) {
    if (absl::ascii_isalnum(c)) simple += absl::ascii_tolower(c);
  }
  if (simple.starts_with("spi")) {
    simple.erase(0, simple.find_first_not_of("0123456789", 3));
  }
  return simple;
}

class HeaderReader {
 public:
  explicit HeaderReader(VcdWords& words)
      : words_(words), lines_(words.lines()) {}

  absl::StatusOr<VcdHeader> Read(const ReadOptions& options) {
    OSDKIT_RETURN_IF_ERROR(ReadDeclarations());
    if (header_.nanoseconds_per_tick == 0) {
      return lines_.Error("the VCD has no $timescale");
    }
    OSDKIT_ASSIGN_OR_RETURN(header_.cs, Find("--cs", options.cs, kCsNames));
    OSDKIT_ASSIGN_OR_RETURN(header_.sclk,
                            Find("--sclk", options.sclk, kSclkNames));
    OSDKIT_ASSIGN_OR_RETURN(header_.mosi,
                            Find("--mosi", options.mosi, kMosiNames));
    const auto miso = Find("--miso", options.miso, kMisoNames);
    if (!options.miso.empty()) OSDKIT_RETURN_IF_ERROR(miso.status());
    if (miso.ok() && *miso != header_.mosi) header_.miso = *miso;
    if (header_.cs == header_.sclk || header_.cs == header_.mosi ||
        header_.sclk == header_.mosi) {
      return lines_.FileError(
          "--cs, --sclk and --mosi must be three different channels");
    }
    return header_;
  }

 private:
  using Words = std::vector<std::string>;

  absl::Status ReadDeclarations() {
    for (;;) {
      const std::string keyword(words_.Next());
      if (keyword.empty()) {
        return lines_.Error("the VCD ends before $enddefinitions");
      }
      if (keyword == "$enddefinitions") return words_.SkipSection();
      OSDKIT_RETURN_IF_ERROR(ReadDeclaration(keyword));
    }
  }

  absl::Status ReadDeclaration(const std::string& keyword) {
    if (keyword == "META") {  // "META samplerate: N", from sigrok-cli.
      words_.Next();
      words_.Next();
      return absl::OkStatus();
    }
    if (!keyword.starts_with('$')) {
      return lines_.Error(absl::StrCat("expected a VCD declaration, but found ",
                                       Quote(keyword)));
    }
    if (keyword == "$upscope" && !scopes_.empty()) scopes_.pop_back();
    if (keyword != "$var" && keyword != "$scope" && keyword != "$timescale") {
      return words_.SkipSection();
    }
    OSDKIT_ASSIGN_OR_RETURN(const Words arguments, ReadArguments());
    if (keyword == "$var") return AddChannel(arguments);
    if (keyword == "$timescale") return SetTimescale(arguments);
    scopes_.push_back(arguments.empty() ? "" : arguments.back());
    if (absl::StrJoin(scopes_, ".").size() > kLongestDeclaration) {
      return lines_.Error("the scopes are nested too deeply");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Words> ReadArguments() {
    Words arguments;
    size_t length = 0;
    for (auto word = words_.Next(); word != "$end"; word = words_.Next()) {
      length += word.size();
      if (word.empty() || length > kLongestDeclaration) {
        return lines_.Error("a declaration lacks its $end");
      }
      arguments.emplace_back(word);
    }
    return arguments;
  }

  // TYPE WIDTH CODE NAME; analysers let a name have spaces.
  absl::Status AddChannel(const Words& arguments) {
    if (arguments.size() < 4) {
      return lines_.Error("$var needs a type, a width, a code and a name");
    }
    if (arguments[1] != "1") return absl::OkStatus();
    if (channels_.size() == kMostChannels) {
      return lines_.Error(
          absl::StrCat("a VCD may have at most ", kMostChannels, " channels"));
    }
    const std::string name =
        absl::StrJoin(arguments.begin() + 3, arguments.end(), " ");
    channels_.push_back({arguments[2], name,
                         absl::StrCat(absl::StrJoin(scopes_, "."), ".", name)});
    return absl::OkStatus();
  }

  absl::Status SetTimescale(const Words& arguments) {
    static constexpr std::pair<std::string_view, long double> kUnits[] = {
        {"s", 1e9L}, {"ms", 1e6L},  {"us", 1e3L},
        {"ns", 1},   {"ps", 1e-3L}, {"fs", 1e-6L}};
    const std::string text = absl::StrJoin(arguments, "");
    const size_t digits =
        std::min(text.find_first_not_of("0123456789"), text.size());
    const auto count = ParseUnsigned<std::uint32_t>(text.substr(0, digits));
    const std::string unit = absl::AsciiStrToLower(text.substr(digits));
    for (const auto& [name, nanoseconds] : kUnits) {
      if (count.value_or(0) != 0 && unit == name) {
        header_.nanoseconds_per_tick = *count * nanoseconds;
        return absl::OkStatus();
      }
    }
    return lines_.Error(absl::StrCat(
        "expected a timescale such as 1 ns, but found ", Quote(text)));
  }

  // The code of the channel called `chosen`, or else of one with a usual name.
  absl::StatusOr<std::string> Find(
      const char* option, const std::string& chosen,
      absl::Span<const std::string_view> usual_names) const {
    std::vector<Channel> found = Matching([&](const Channel& channel) {
      return absl::EqualsIgnoreCase(channel.name, chosen) ||
             absl::EqualsIgnoreCase(channel.path, chosen);
    });
    for (const std::string_view name : usual_names) {
      if (!chosen.empty() || !found.empty()) break;
      found = Matching([name](const Channel& channel) {
        return Simplified(channel.name) == name;
      });
    }
    if (found.empty()) {
      return lines_.FileError(absl::StrCat(
          chosen.empty() ? "no channel has a usual name"
                         : "no channel is called " + Quote(chosen),
          ": give ", option, " one of ", List(channels_, &Channel::name)));
    }
    for (const Channel& channel : found) {
      if (channel.code == found.front().code) continue;
      return lines_.FileError(absl::StrCat("several channels fit: give ",
                                           option, " one of ",
                                           List(found, &Channel::path)));
    }
    return found.front().code;
  }

  template <typename Predicate>
  std::vector<Channel> Matching(Predicate predicate) const {
    std::vector<Channel> found;
    std::copy_if(channels_.begin(), channels_.end(), std::back_inserter(found),
                 predicate);
    return found;
  }

  static std::string List(absl::Span<const Channel> channels,
                          std::string Channel::*field) {
    if (channels.empty()) return "its 1-bit channels, but it has none";
    Words names;
    for (const Channel& channel : channels.subspan(0, kChannelsListed)) {
      names.push_back(Quote(channel.*field));
    }
    if (channels.size() > kChannelsListed) names.emplace_back("...");
    return absl::StrJoin(names, ", ");
  }

  VcdWords& words_;
  const internal::LineReader& lines_;
  VcdHeader header_;
  Words scopes_;
  std::vector<Channel> channels_;
};

}  // namespace

std::string_view VcdWords::Next() {
  for (;;) {
    const std::string_view word = TakeWord(rest_);
    if (!word.empty()) return word;
    const std::optional<std::string_view> line = lines_.Next();
    if (!line) return {};
    rest_ = internal::Trim(*line);
  }
}

absl::Status VcdWords::SkipSection() {
  for (std::string_view word = Next(); word != "$end"; word = Next()) {
    if (word.empty()) return lines_.Error("a section lacks its $end");
  }
  return absl::OkStatus();
}

absl::StatusOr<VcdHeader> ReadVcdHeader(VcdWords& words,
                                        const ReadOptions& options) {
  return HeaderReader(words).Read(options);
}

}  // namespace osdkit::captures
