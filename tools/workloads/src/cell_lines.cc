#include "cell_lines.h"

#include <charconv>
#include <cstdint>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::workloads {
namespace {

using internal::LineReader;
using internal::Quote;
using internal::ToAbsl;

constexpr int kWordsBeforeGlyphs = 3;

absl::StatusOr<int> ParseCoordinate(std::string_view word, const char* what,
                                    const LineReader& reader) {
  if (const std::optional<int> value = ParseNumber(word, 10, UINT8_MAX)) {
    return *value;
  }
  return reader.Error(absl::StrCat("expected a ", what, " from 0 to ",
                                   UINT8_MAX, ", not ", Quote(word)));
}

absl::StatusOr<Style> ParseStyle(std::string_view word,
                                 const LineReader& reader) {
  if (word == "-") return Style();
  const std::string letters = absl::AsciiStrToLower(ToAbsl(word));
  if (letters.find_first_not_of("big") != std::string::npos) {
    return reader.Error(
        absl::StrCat("expected the attributes - or letters of b, i and g, not ",
                     Quote(word)));
  }
  return Style{.blink = absl::StrContains(letters, 'b'),
               .invert = absl::StrContains(letters, 'i'),
               .grey_background = absl::StrContains(letters, 'g')};
}

}  // namespace

std::optional<Words> NextWords(LineReader& reader) {
  while (const std::optional<std::string_view> line = reader.Next()) {
    Words words;
    for (const absl::string_view piece :
         absl::StrSplit(ToAbsl(line->substr(0, line->find('#'))),
                        absl::ByAnyChar(" \t"))) {
      const std::string_view word = internal::Trim(internal::ToStd(piece));
      if (!word.empty()) words.push_back(word);
    }
    if (!words.empty()) return words;
  }
  return std::nullopt;
}

bool IsKeyword(std::string_view word, std::string_view keyword) {
  return absl::EqualsIgnoreCase(ToAbsl(word), ToAbsl(keyword));
}

std::optional<int> ParseNumber(std::string_view word, int base, int highest) {
  unsigned value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value, base);
  if (error != std::errc() || stop != end ||
      value > static_cast<unsigned>(highest)) {
    return std::nullopt;
  }
  return static_cast<int>(value);
}

absl::StatusOr<Glyph> ParseGlyph(std::string_view word,
                                 const LineReader& reader) {
  const std::string_view digits =
      IsKeyword(word.substr(0, 2), "0x") ? word.substr(2) : word;
  if (const std::optional<int> code = ParseNumber(digits, 16, UINT16_MAX)) {
    return static_cast<Glyph>(*code);
  }
  return reader.Error(absl::StrCat(
      "expected a glyph code in hex, up to FFFF, not ", Quote(word)));
}

absl::Status ParseCells(const Words& words, const LineReader& reader,
                        std::vector<Change>& changes) {
  const int glyphs = static_cast<int>(words.size()) - kWordsBeforeGlyphs;
  if (glyphs < 1) {
    return reader.Error(absl::StrCat(
        "expected ROW COL ATTR and at least one glyph code, in the line that "
        "starts with ",
        Quote(words.front())));
  }
  OSDKIT_ASSIGN_OR_RETURN(const int row,
                          ParseCoordinate(words[0], "row", reader));
  OSDKIT_ASSIGN_OR_RETURN(const int col,
                          ParseCoordinate(words[1], "column", reader));
  OSDKIT_ASSIGN_OR_RETURN(const Style style, ParseStyle(words[2], reader));
  if (col + glyphs - 1 > UINT8_MAX) {
    return reader.Error(absl::StrCat("the glyphs run past column ", UINT8_MAX));
  }
  for (int i = 0; i < glyphs; ++i) {
    OSDKIT_ASSIGN_OR_RETURN(const Glyph glyph,
                            ParseGlyph(words[kWordsBeforeGlyphs + i], reader));
    changes.push_back(
        {.row = static_cast<std::uint8_t>(row),
         .col = static_cast<std::uint8_t>(col + i),
         .cell = {glyph, style},
         .line = static_cast<std::int32_t>(reader.line_number())});
  }
  return absl::OkStatus();
}

}  // namespace osdkit::workloads
