#include "vcd_header.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "labels.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

using internal::Quote;

constexpr size_t kMostChannels = 10'000;
constexpr size_t kLongestDeclaration = 1'000;

class HeaderReader {
 public:
  explicit HeaderReader(VcdWords& words)
      : words_(words), lines_(words.lines()) {}

  absl::StatusOr<VcdHeader> Read() {
    OSDKIT_RETURN_IF_ERROR(ReadDeclarations());
    if (header_.nanoseconds_per_tick == 0) {
      return lines_.Error("the VCD has no $timescale");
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
    if (!keyword.starts_with('$') || !internal::IsUtf8(keyword)) {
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
    if (header_.channels.size() == kMostChannels) {
      return lines_.Error(
          absl::StrCat("a VCD may have at most ", kMostChannels, " channels"));
    }
    const std::string name =
        absl::StrJoin(arguments.begin() + 3, arguments.end(), " ");
    const Wire wire =
        header_.wires.emplace(arguments[2], header_.wires.size()).first->second;
    header_.channels.push_back(
        {wire, name, absl::StrCat(absl::StrJoin(scopes_, "."), ".", name)});
    return absl::OkStatus();
  }

  absl::Status SetTimescale(const Words& arguments) {
    const std::string text = absl::StrJoin(arguments, "");
    const size_t digits =
        std::min(text.find_first_not_of("0123456789"), text.size());
    const auto count = ParseUnsigned<std::uint32_t>(text.substr(0, digits));
    const auto unit = NanosecondsIn(absl::AsciiStrToLower(text.substr(digits)));
    if (count.value_or(0) != 0 && unit) {
      header_.nanoseconds_per_tick = *count * *unit;
      return absl::OkStatus();
    }
    return lines_.Error(absl::StrCat(
        "expected a timescale such as 1 ns, but found ", Quote(text)));
  }

  VcdWords& words_;
  const internal::LineReader& lines_;
  VcdHeader header_;
  Words scopes_;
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
    if (word.starts_with("$end") && !internal::IsUtf8(word)) {
      return lines_.Error("expected $end, but found " + Quote(word));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<VcdHeader> ReadVcdHeader(VcdWords& words) {
  return HeaderReader(words).Read();
}

}  // namespace osdkit::captures
