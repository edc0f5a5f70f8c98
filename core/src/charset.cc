#include "osdkit/charset.h"

#include <algorithm>
#include <optional>
#include <string_view>

namespace osdkit {
namespace {

// The base letters of Latin-1 Supplement and Latin Extended-A.
constexpr char32_t kFirstAccented = U'À';
constexpr std::string_view kBaseLetters =
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
static_assert(kFirstAccented + kBaseLetters.size() == U'ſ' + 1);

// `count` characters from `first` on that `plain` can stand for.
struct Lookalike {
  char16_t first;
  char count;
  char plain;
};
constexpr Lookalike kLookalikes[] = {
    {u'\t', 1, ' '},     {u'\u00A0', 1, ' '}, {u'\u2000', 11, ' '},
    {u'\u202F', 1, ' '}, {u'‐', 6, '-'},      {u'−', 1, '-'},
    {u'‘', 4, '\''},     {u'“', 4, '"'},      {u'µ', 1, 'u'},
    {u'Ș', 1, 'S'},      {u'ș', 1, 's'},      {u'Ț', 1, 'T'},
    {u'ț', 1, 't'},
};

char32_t ToPlain(char32_t character) {
  if (character - kFirstAccented < kBaseLetters.size()) {
    return static_cast<char32_t>(kBaseLetters[character - kFirstAccented]);
  }
  for (const Lookalike& lookalike : kLookalikes) {
    if (character - lookalike.first < static_cast<char32_t>(lookalike.count)) {
      return static_cast<char32_t>(lookalike.plain);
    }
  }
  return character;
}

// Latin-1, Greek and Cyrillic.
char32_t ToUpper(char32_t c) {
  const auto in = [c](char32_t first, char32_t last) {
    return c - first <= last - first;
  };
  if (c == U'ς') return U'Σ';
  if (in(U'ѐ', U'џ')) return c - (U'ѐ' - U'Ѐ');
  const bool lower = in('a', 'z') || (in(U'à', U'þ') && c != U'÷') ||
                     in(U'α', U'ϋ') || in(U'а', U'я');
  return lower ? c - ('a' - 'A') : c;
}

}  // namespace

std::optional<Glyph> Charset::Find(char32_t character) const {
  const CharRange* range = ranges_.begin();
  if (ascending_) {
    range = std::partition_point(
        range, ranges_.end(), [character](const CharRange& candidate) {
          return candidate.first + candidate.count <= character;
        });
  }
  for (; range != ranges_.end(); ++range) {
    const char32_t offset = character - range->first;
    if (offset < range->count) return range->glyph + static_cast<int>(offset);
    if (ascending_) break;
  }
  if (character == ' ') return blank_;
  return std::nullopt;
}

std::optional<Glyph> Charset::FindNearest(char32_t character) const {
  if (character <= '~') {
    const int code = ascii_[static_cast<char>(character)];
    if (code != internal::AsciiGlyphs::kUnlisted) return Glyph() + code;
  }
  for (;;) {
    if (const std::optional<Glyph> glyph = Find(character)) return glyph;
    if (const std::optional<Glyph> glyph = Find(ToUpper(character))) {
      return glyph;
    }
    const char32_t plain = ToPlain(character);
    if (plain == character) return std::nullopt;
    character = plain;
  }
}

std::optional<char32_t> Charset::CharacterOf(Glyph glyph) const {
  if (glyph == blank_) return U' ';
  for (const CharRange& range : ranges_) {
    const int offset = CodeOf(glyph) - CodeOf(range.glyph);
    if (offset >= 0 && offset < range.count) {
      return range.first + static_cast<char32_t>(offset);
    }
  }
  return std::nullopt;
}

}  // namespace osdkit
