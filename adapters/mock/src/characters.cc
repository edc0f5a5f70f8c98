#include "characters.h"

#include <algorithm>
#include <utility>

#include "osdkit/internal/host_text.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/mock/screen.h"

namespace osdkit::internal::kit {
namespace {

constexpr char32_t kReplacementCharacter = U'\uFFFD';
constexpr char32_t kNoBreakSpace = U'\u00A0';

// Hangul, the CJK blocks, full-width forms and emoji.
constexpr std::pair<char32_t, char32_t> kWideRanges[] = {
    {U'\u1100', U'\u115F'},         {U'\u2E80', U'\uA4CF'},
    {U'\uAC00', U'\uD7A3'},         {U'\uF900', U'\uFAFF'},
    {U'\uFF01', U'\uFF60'},         {U'\U0001F300', U'\U0001FAFF'},
    {U'\U00020000', U'\U0003FFFD'},
};

}  // namespace

std::vector<std::u32string> LinesOf(std::string_view text) {
  std::vector<std::u32string> lines(1);
  while (!text.empty()) {
    const char32_t character = TakeCharacter(text);
    if (character == kInvalidCharacter) {
      lines.back() += kReplacementCharacter;
    } else if (character == '\n') {
      if (!text.empty()) lines.emplace_back();
    } else if (TakesCell(character)) {
      lines.back() += character;
    }
  }
  return lines;
}

std::vector<PlacedCharacter> LayOut(const Place& place, std::string_view text,
                                    const Grid& grid) {
  const std::vector<std::u32string> lines = LinesOf(text);
  const auto height = static_cast<int>(lines.size());
  std::vector<PlacedCharacter> placed;
  for (int line = 0; line < height; ++line) {
    Position at =
        place.Resolve(grid, static_cast<int>(lines[line].size()), height, line);
    for (const char32_t character : lines[line]) {
      placed.push_back({at, character});
      ++at.col;
    }
  }
  return placed;
}

char32_t Printable(char32_t character) {
  if (character >= ' ' && character <= '~') return character;
  if (icon::EnlargedIn(character) != 0)
    return Printable(icon::EnlargedIn(character));
  if (character < ' ' || !IsCharacter(character) ||
      character == kNoBreakSpace || character == kReplacementCharacter ||
      icon::kPrivate.Contains(character) || !TakesCell(character)) {
    return mock::kIcon;
  }
  std::string text;
  AppendUtf8(character, text);
  return EscapeForTerminal(text) == text ? character : mock::kIcon;
}

int ColumnsOf(char32_t character) {
  const bool wide = std::any_of(
      std::begin(kWideRanges), std::end(kWideRanges), [&](const auto& range) {
        return character >= range.first && character <= range.second;
      });
  return wide ? 2 : 1;
}

std::string ToText(std::u32string_view characters) {
  std::string text;
  for (const char32_t character : characters) {
    AppendUtf8(Printable(character), text);
  }
  return text;
}

std::string Count(std::size_t count, std::string_view noun) {
  return Describe(count, " ", noun, count == 1 ? "" : "s");
}

}  // namespace osdkit::internal::kit
