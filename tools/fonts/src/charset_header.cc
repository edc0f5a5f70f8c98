// Reads back the charset that source_writer.cc puts into a header.

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "c_tokenizer.h"
#include "formats.h"
#include "osdkit/fonts/charset_source.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/text_decoder.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::fonts {
namespace {

constexpr std::string_view kRangeType = "osdkit::CharRange";

// Takes the pieces of a definition off its front, until one is not as expected.
class DefinitionReader {
 public:
  explicit DefinitionReader(std::string_view text) : rest_(text) {}

  bool Skip(std::string_view word) {
    if (!ok_ || !rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }
  void Expect(std::string_view word) { ok_ = Skip(word); }

  std::uint32_t NumberAfter(std::string_view word, int base = 10) {
    Expect(word);
    std::uint32_t number = 0;
    const char* const end = rest_.data() + rest_.size();
    const auto [stop, error] = std::from_chars(rest_.data(), end, number, base);
    ok_ = ok_ && error == std::errc();
    rest_ = {stop, end};
    return number;
  }

  Glyph GlyphAfterComma() {
    const std::uint32_t code = NumberAfter(",osdkit::Glyph{");
    ok_ = code < kMaxGlyphs && Skip("}");
    return static_cast<Glyph>(code);
  }

  CharRange Range() {
    const char32_t first = NumberAfter("{U'\\x", 16);
    Expect("'");
    const Glyph glyph = GlyphAfterComma();
    const std::uint32_t count = NumberAfter(",");
    ok_ = internal::IsCharacter(first) && count <= kMaxGlyphs &&
          CodeOf(glyph) + count <= kMaxGlyphs && Skip("}");
    Skip(",");
    return {first, glyph, static_cast<std::uint16_t>(count)};
  }

  bool ok() const { return ok_; }

 private:
  std::string_view rest_;
  bool ok_ = true;
};

// The code without its comments and white space.
std::string TokensOf(std::string_view bytes) {
  auto lines = internal::LineReader::FromMemory("", bytes, kFontFileKind);
  if (!lines.ok()) return {};
  std::string code;
  for (CTokenizer tokens(*lines); !tokens.token().empty(); tokens.Advance()) {
    code += tokens.token();
  }
  return code;
}

std::string WithoutSpace(std::string text) {
  std::erase_if(text, absl::ascii_isspace);
  return text;
}

}  // namespace

std::optional<NamedCharset> FindCharset(std::string_view bytes) {
  const std::string code = TokensOf(bytes);
  const size_t type = code.find(kRangeType);
  const size_t ranges = code.find("Ranges[]={", type);
  if (ranges == code.npos || code.rfind(kRangeType) != type) return {};
  const size_t name = type + kRangeType.size();
  NamedCharset found = {.identifier = code.substr(name, ranges - name)};

  DefinitionReader reader(std::string_view(code).substr(ranges));
  reader.Expect("Ranges[]={");
  while (reader.ok() && !reader.Skip("};")) {
    found.table.ranges.push_back(reader.Range());
  }
  reader.Expect("inlineconstexprosdkit::Charset" + found.identifier +
                "Charset(" + found.identifier + "Ranges");
  found.table.blank = reader.GlyphAfterComma();
  found.table.placeholder = reader.GlyphAfterComma();
  return reader.ok() ? std::optional(found) : std::nullopt;
}

absl::StatusOr<CharsetTable> LoadCharset(const std::string& path) {
  OSDKIT_ASSIGN_OR_RETURN(auto file,
                          internal::InputFile::Open(path, kFontFileKind));
  OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, file.ReadAll());
  if (const auto found = FindCharset(bytes)) return found->table;
  OSDKIT_RETURN_IF_ERROR(
      internal::LineReader::FromMemory(file.name(), bytes, kFontFileKind)
          .status());
  return file.Error(
      "expected one charset, as osdkit font build writes it into an .hpp file");
}

bool IsGeneratedCharset(std::string_view bytes) {
  const std::optional<NamedCharset> found = FindCharset(bytes);
  if (!found) return false;
  const absl::StatusOr<std::string> ours =
      EncodeCharset(found->table, "", {.identifier = found->identifier});
  return ours.ok() &&
         WithoutSpace(*ours) == WithoutSpace(internal::DecodeText(bytes));
}

}  // namespace osdkit::fonts
