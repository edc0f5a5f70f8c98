#include "c_array_finder.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

using internal::LineReader;
using internal::Quote;

// Far past any font, and keeps products of declared sizes from overflowing.
constexpr uint64_t kLargestSize = uint64_t{1} << 31;

class ArrayFinder {
 public:
  ArrayFinder(LineReader& lines, CPreprocessor& tokens)
      : lines_(lines), tokens_(tokens) {}

  // The next list of values in braces, or a file's bare list.
  std::optional<Array> Next() {
    if (std::exchange(at_start_, false) && ParseCInteger(token())) {
      return ReadValues({.line = lines_.line_number()}, /*braced=*/false);
    }
    Declaration declaration;
    std::string before;
    while (!token().empty()) {
      const std::string seen = token();
      declaration.line = lines_.line_number();
      if (seen == "{") declaration.branch = tokens_.open_branch();
      tokens_.Advance();
      // After ")" comes a function's body, whatever brackets it had.
      if (seen == "{" &&
          (before == "=" || (declaration.has_brackets && before != ")") ||
           ParseCInteger(token()))) {
        return ReadValues(std::move(declaration), /*braced=*/true);
      }
      before = seen;
      NoteInDeclaration(seen, declaration);
    }
    return std::nullopt;
  }

 private:
  const std::string& token() const { return tokens_.token(); }

  void NoteInDeclaration(const std::string& seen, Declaration& declaration) {
    if (seen == ";" || seen == "{" || seen == "}") {
      declaration = {};
    } else if (seen == "#" && declaration.has_brackets) {
      declaration.size.reset();  // Each branch may declare it again.
    } else if (seen == "[") {
      ReadDimension(declaration);
    } else if (seen == "CharRange") {
      declaration.is_charset = true;
    } else if (!declaration.has_brackets && seen != "PROGMEM" &&
               IsCIdentifier(seen) &&
               (token() == "[" || token() == "=" || token() == "{" ||
                token() == "PROGMEM")) {
      declaration.name = seen;
    }
  }

  void ReadDimension(Declaration& declaration) {
    declaration.has_brackets = true;
    if (token() == "]") declaration.size.reset();
    for (; !token().empty() && token() != "]"; tokens_.Advance()) {
      const std::optional<uint64_t> factor = ParseCInteger(token());
      if (!factor && token() != "*") declaration.size.reset();
      if (!factor) continue;
      if (declaration.size) {
        declaration.size = std::min(
            *declaration.size * std::min(*factor, kLargestSize), kLargestSize);
      }
      // In [64][54], 64 counts the glyphs.
      if (IsGlyphSize(*factor) && declaration.glyph_bytes != kGlyphBytes) {
        declaration.glyph_bytes = static_cast<int>(*factor);
      }
    }
  }

  Array ReadValues(Declaration declaration, bool braced) {
    Array array = {.declaration = std::move(declaration)};
    size_t group_start = 0;
    bool in_group = false;
    bool after_value = false;
    for (int depth = 1; depth > 0; tokens_.Advance()) {
      if (token().empty()) {
        if (braced) Fail(array, "truncated: the array has no closing brace");
        break;
      }
      if (token() == "{") {
        ++depth;
        group_start = array.bytes.size();
        in_group = true;
      } else if (token() == "}") {
        --depth;
        if (std::exchange(in_group, false)) EndGroup(group_start, array);
      } else if (token() != ",") {
        AddValue(after_value, array);
        AddToEntry(after_value, array);
      }
      after_value = token() != "," && token() != "{";
    }
    if (std::none_of(array.entries.begin(), array.entries.end(), IsCIdentifier))
      array.entries = std::vector<std::string>();
    return array;
  }

  void AddValue(bool after_value, Array& array) {
    const std::optional<uint64_t> value = tokens_.NumberOf(token());
    if (value) array.bytes.push_back(static_cast<char>(*value));
    if (!array.status.ok()) return;
    if (token() == "#") {
      Fail(array, "ambiguous: a preprocessor line inside the array" +
                      AdviceOn(tokens_.open_branch()));
    } else if (!value) {
      Fail(array, "expected a byte such as 0x55, found " + Quote(token()));
    } else if (*value > std::numeric_limits<uint8_t>::max()) {
      Fail(array, Quote(token()) + " is too large for a byte");
    } else if (after_value) {
      Fail(array, "expected a comma before " + Quote(token()));
    }
  }

  // A cast, & or [0] may stand around a name; a designator may not.
  void AddToEntry(bool after_value, Array& array) const {
    if (array.entries.size() > kMaxGlyphs) return;
    if (!after_value || array.entries.empty()) array.entries.emplace_back();
    std::string& entry = array.entries.back();
    if (entry == "=" || entry == "#") return;
    if (entry.empty() || IsCIdentifier(token()) || token() == "=" ||
        token() == "#")
      entry = token();
  }

  void EndGroup(size_t start, Array& array) {
    const auto length = static_cast<int>(array.bytes.size() - start);
    if (IsGlyphSize(length) && !array.glyph_bytes && start != 0) {
      Fail(array,
           "other values stand before this glyph, as in a table of "
           "structs: keep only the glyphs' bytes");
    }
    if (start == 0 && IsGlyphSize(length)) array.glyph_bytes = length;
    if (array.glyph_bytes && array.glyph_bytes != length) {
      Fail(array, absl::StrFormat("this glyph has %d bytes, and the first %d",
                                  length, *array.glyph_bytes));
    }
  }

  void Fail(Array& array, std::string_view message) const {
    if (array.status.ok()) array.status = lines_.Error(message);
  }

  LineReader& lines_;
  CPreprocessor& tokens_;
  bool at_start_ = true;
};

}  // namespace

absl::StatusOr<std::vector<Array>> FindArrays(LineReader& lines,
                                              CPreprocessor& tokens) {
  constexpr size_t kMostArrays = 65536;
  std::vector<Array> arrays;
  ArrayFinder finder(lines, tokens);
  while (std::optional<Array> array = finder.Next()) {
    if (arrays.size() == kMostArrays) {
      return lines.Error(
          absl::StrCat("the limit is ", kMostArrays, " arrays in a file"));
    }
    if (!array->declaration.is_charset) arrays.push_back(*std::move(array));
  }
  OSDKIT_RETURN_IF_ERROR(lines.status());
  return arrays;
}

}  // namespace osdkit::fonts
