#include "osdkit/fonts/characters.h"

#include <charconv>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::fonts {
namespace {

using internal::Quote;

constexpr char32_t kLastCharacter = U'\U0010FFFF';

void Add(char32_t character, Characters& characters) {
  const bool is_control =
      character < U' ' || (character >= U'\x7F' && character <= U'\x9F');
  const bool is_surrogate = character > U'\uD7FF' && character < U'\uE000';
  if (!is_control && !is_surrogate && internal::TakesCell(character)) {
    characters.insert(characters.end(), character);
  }
}

// `text` is in lower case.
std::optional<char32_t> ParseCodePoint(absl::string_view text) {
  text = absl::StripAsciiWhitespace(text);
  if (!absl::ConsumePrefix(&text, "u+")) absl::ConsumePrefix(&text, "0x");
  const char* const end = text.data() + text.size();
  uint32_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value, 16);
  if (error != std::errc() || stop != end || value > kLastCharacter) {
    return std::nullopt;
  }
  return value;
}

absl::Status AddRange(absl::string_view range, Characters& characters) {
  const std::vector<std::string> ends =
      absl::StrSplit(absl::StrReplaceAll(absl::AsciiStrToLower(range),
                                         {{"..", "-"}, {"–", "-"}}),
                     '-');
  const std::optional<char32_t> first = ParseCodePoint(ends.front());
  const std::optional<char32_t> last = ParseCodePoint(ends.back());
  if (ends.size() > 2 || !first || !last || *first > *last) {
    return absl::InvalidArgumentError(
        absl::StrCat(Quote(internal::ToStd(range)),
                     " is not a range such as U+0410-U+044F, up to U+10FFFF"));
  }
  for (char32_t character = *first; character <= *last; ++character) {
    Add(character, characters);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status AddText(std::string_view text, Characters& characters) {
  while (!text.empty()) {
    const std::string_view rest = text;
    const char32_t character = internal::TakeCharacter(text);
    if (character == internal::kInvalidCharacter) {
      return absl::InvalidArgumentError(absl::StrCat(
          "cannot read the text at ", Quote(rest, 8), "; save it as UTF-8"));
    }
    Add(character, characters);
  }
  return absl::OkStatus();
}

absl::Status AddTextFile(const std::string& path, Characters& characters) {
  constexpr internal::FileKind kKind = {.name = "list of strings",
                                        .max_bytes = 8 * internal::kMiB,
                                        .max_line_bytes = 8 * internal::kMiB};
  OSDKIT_ASSIGN_OR_RETURN(auto lines, internal::LineReader::Open(path, kKind));
  while (const std::optional<std::string_view> line = lines.Next()) {
    const absl::Status status = AddText(*line, characters);
    if (!status.ok()) return lines.Error(internal::ToStd(status.message()));
  }
  return lines.status();
}

absl::Status AddRanges(std::string_view ranges, Characters& characters) {
  for (const absl::string_view range :
       absl::StrSplit(internal::ToAbsl(ranges), ',')) {
    OSDKIT_RETURN_IF_ERROR(AddRange(range, characters));
  }
  return absl::OkStatus();
}

std::string Describe(const Characters& characters) {
  constexpr size_t kMostNamed = 24;
  std::string text;
  size_t named = 0;
  for (const char32_t character : characters) {
    if (named == kMostNamed) {
      absl::StrAppend(&text, " and ", characters.size() - named, " more");
      break;
    }
    if (named++ > 0) text += ", ";
    internal::AppendUtf8(character, text);
    absl::StrAppendFormat(&text, " (U+%04X)", uint32_t{character});
  }
  return internal::EscapeForTerminal(text);
}

}  // namespace osdkit::fonts
