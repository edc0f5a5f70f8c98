#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "osdkit/fonts/characters.h"
#include "osdkit/fonts/charset_source.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::fonts {
namespace {

using GlyphsByCharacter = std::map<char32_t, Glyph>;

absl::Status BadItem(std::string_view item, const std::string& cause) {
  return absl::InvalidArgumentError(
      absl::StrCat(internal::Quote(item), ": ", cause));
}

absl::StatusOr<std::u32string> CharactersOf(std::string_view text) {
  // People put a space after the comma. Alone or in a range, it is meant.
  if (text.size() > 1 && text[0] == ' ' && text[1] != '-')
    text.remove_prefix(1);
  if (absl::StartsWithIgnoreCase(internal::ToAbsl(text), "U+")) {
    Characters range;
    OSDKIT_RETURN_IF_ERROR(AddRanges(text, range));
    return std::u32string(range.begin(), range.end());
  }
  if (!internal::IsUtf8(text)) return BadItem(text, "expected characters");
  std::u32string characters;
  for (std::string_view rest = text; !rest.empty();) {
    characters += internal::TakeCharacter(rest);
  }
  if (characters.size() != 3 || characters[1] != U'-') return characters;
  const char32_t last = characters.back();
  if (characters.front() > last) return BadItem(text, "the range is backwards");
  for (characters.resize(1); characters.back() < last;) {
    characters.push_back(characters.back() + 1);
  }
  return characters;
}

// Takes one item off `list`. Its characters may be commas and equals signs too.
absl::Status TakeItem(std::string_view& list, GlyphsByCharacter& glyphs) {
  size_t equals = list.find('=', 1);
  while (equals != list.npos && list.substr(equals).starts_with("==")) ++equals;
  const std::string_view item = list.substr(0, list.find(',', equals));
  int code = 0;
  if (equals == list.npos ||
      !absl::SimpleHexAtoi(internal::ToAbsl(item.substr(equals + 1)), &code)) {
    return BadItem(item, "expected characters and a code in hex, as in A-Z=0B");
  }
  OSDKIT_ASSIGN_OR_RETURN(const std::u32string characters,
                          CharactersOf(item.substr(0, equals)));
  if (code < 0 || code > kMaxGlyphs - std::ssize(characters)) {
    return BadItem(item, "a chip's glyphs are 00 to 1FF");
  }
  for (const char32_t character : characters) {
    if (!glyphs.emplace(character, Glyph() + code++).second) {
      return BadItem(item, Describe({character}) + " is listed twice");
    }
  }
  list.remove_prefix(std::min(item.size() + 1, list.size()));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<CharsetTable> ParseCharsetList(std::string_view list) {
  GlyphsByCharacter glyphs;
  while (!list.empty()) OSDKIT_RETURN_IF_ERROR(TakeItem(list, glyphs));

  CharsetTable table = {.blank = glyphs[U' ']};
  table.placeholder = glyphs.contains(U'?') ? glyphs[U'?'] : table.blank;
  for (const auto& [character, glyph] : glyphs) {
    if (glyph == table.blank && character != U' ') {
      return absl::InvalidArgumentError(absl::StrCat(
          "glyph ", CodeName(glyph), " cannot be both the blank and ",
          Describe({character}), ": name the blank, as in U+0020=FF"));
    }
    CharRange* last = table.ranges.empty() ? nullptr : &table.ranges.back();
    if (last != nullptr && last->first + last->count == character &&
        last->glyph + last->count == glyph) {
      ++last->count;
    } else {
      table.ranges.push_back({character, glyph});
    }
  }
  return table;
}

}  // namespace osdkit::fonts
