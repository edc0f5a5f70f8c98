#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "c_tokenizer.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

using internal::LineReader;
using internal::Quote;

// Far past any font, and keeps products of declared sizes from overflowing.
constexpr uint64_t kLargestSize = uint64_t{1} << 31;

// What stands before an array's opening brace.
struct Declaration {
  std::string name;
  int64_t line = 0;
  bool has_brackets = false;
  // The product of the numbers in its brackets, unless more than numbers do.
  std::optional<uint64_t> size = 1;
  std::optional<int> glyph_bytes;
  // The charset in a header that osdkit wrote.
  bool is_charset = false;
};

struct Array {
  Declaration declaration;
  std::string bytes;
  // The length of its innermost braces, if that is a glyph's.
  std::optional<int> glyph_bytes;
  // Its first fault, which matters only if it turns out to be the font.
  absl::Status status;
};

bool IsGlyphSize(uint64_t bytes) {
  return bytes == kGlyphBytes || bytes == kPaddedGlyphBytes;
}

class ArrayFinder {
 public:
  explicit ArrayFinder(LineReader& lines) : lines_(lines), tokens_(lines) {}

  // The next list of values in braces, or a file's bare list.
  std::optional<Array> Next() {
    if (std::exchange(at_start_, false) && ParseCInteger(token())) {
      return ReadValues({.line = lines_.line_number()}, /*braced=*/false);
    }
    Declaration declaration;
    bool after_equals = false;
    while (!token().empty()) {
      const std::string seen = token();
      declaration.line = lines_.line_number();
      tokens_.Advance();
      if (seen == "{" && (after_equals || declaration.has_brackets ||
                          ParseCInteger(token()))) {
        return ReadValues(std::move(declaration), /*braced=*/true);
      }
      after_equals = seen == "=";
      NoteInDeclaration(seen, declaration);
    }
    return std::nullopt;
  }

 private:
  const std::string& token() const { return tokens_.token(); }

  void NoteInDeclaration(const std::string& seen, Declaration& declaration) {
    if (seen == ";" || seen == "{" || seen == "}") {
      declaration = {};
    } else if (seen == "[") {
      ReadDimension(declaration);
    } else if (seen == "CharRange") {
      declaration.is_charset = true;
    } else if (!declaration.has_brackets &&
               (token() == "[" || token() == "=")) {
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
      }
      after_value = token() != "," && token() != "{";
    }
    return array;
  }

  void AddValue(bool after_value, Array& array) {
    const std::optional<uint64_t> value = ParseCInteger(token());
    if (value) array.bytes.push_back(static_cast<char>(*value));
    if (!array.status.ok()) return;
    if (token() == "#") {
      Fail(array, "ambiguous: a preprocessor line inside the array");
    } else if (!value) {
      Fail(array, "expected a byte such as 0x55, found " + Quote(token()));
    } else if (*value > std::numeric_limits<uint8_t>::max()) {
      Fail(array, Quote(token()) + " is too large for a byte");
    } else if (after_value) {
      Fail(array, "expected a comma before " + Quote(token()));
    }
  }

  void EndGroup(size_t start, Array& array) {
    const auto length = static_cast<int>(array.bytes.size() - start);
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
  CTokenizer tokens_;
  bool at_start_ = true;
};

// The array that was asked for, or else the only one long enough for a glyph.
// Failing that the longest, whose fault then explains the most.
absl::StatusOr<Array> ChooseArray(LineReader& lines, const std::string& name) {
  std::optional<Array> best;
  ArrayFinder finder(lines);
  while (std::optional<Array> array = finder.Next()) {
    if (array->declaration.is_charset) continue;
    if (!name.empty() && array->declaration.name != name) continue;
    if (best &&
        std::min(best->bytes.size(), array->bytes.size()) >= kGlyphBytes) {
      return lines.FileError(absl::StrFormat(
          "ambiguous: both %s at line %d and %s at line %d could be the font; "
          "choose with --array",
          Quote(best->declaration.name), best->declaration.line,
          Quote(array->declaration.name), array->declaration.line));
    }
    if (!best || array->bytes.size() > best->bytes.size()) {
      best = std::move(array);
    }
  }
  OSDKIT_RETURN_IF_ERROR(lines.status());
  if (best) return *std::move(best);
  return lines.FileError(name.empty() ? "found no array of bytes"
                                      : "found no array named " + Quote(name));
}

}  // namespace

absl::StatusOr<FontFile> ReadCArray(LineReader& lines,
                                    const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const Array array, ChooseArray(lines, options.array));
  OSDKIT_RETURN_IF_ERROR(array.status);
  const std::string place =
      absl::StrCat(lines.name(), ":", array.declaration.line);
  const Declaration& declared = array.declaration;
  // With glyphs in braces, the brackets may count glyphs instead of bytes.
  const size_t elements = array.bytes.size() / array.glyph_bytes.value_or(1);
  if (declared.has_brackets && declared.size &&
      declared.size != array.bytes.size() && declared.size != elements) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%s: %s: the array holds %d bytes, but its declared size is %d", place,
        declared.size > array.bytes.size() ? "truncated" : "too long",
        array.bytes.size(), *declared.size));
  }
  std::optional<int> glyph_bytes = options.glyph_bytes;
  if (!glyph_bytes) glyph_bytes = array.glyph_bytes;
  if (!glyph_bytes) glyph_bytes = declared.glyph_bytes;
  absl::StatusOr<FontFile> font = ReadRecords(array.bytes, glyph_bytes);
  return font.ok() ? std::move(font) : InFile(place, font.status());
}

}  // namespace osdkit::fonts
