#include <algorithm>
#include <bitset>
#include <cstddef>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "file_kinds.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

using internal::LineReader;
using internal::Quote;
using internal::ToAbsl;
using internal::Trim;

constexpr char kHeader[] = "MAX7456";
constexpr size_t kBitsPerByte = 8;
constexpr size_t kPageBytes = size_t{kPageGlyphs} * kPaddedGlyphBytes;

std::optional<std::string_view> NextFilledLine(LineReader& lines) {
  while (const std::optional<std::string_view> line = lines.Next()) {
    if (!Trim(*line).empty()) return Trim(*line);
  }
  return std::nullopt;
}

std::optional<char> ParseByte(std::string_view line) {
  unsigned value = 0;
  size_t digits = 0;
  for (const char digit : line) {
    if (absl::ascii_isblank(static_cast<unsigned char>(digit))) continue;
    if (digit != '0' && digit != '1') return std::nullopt;
    value = value << 1 | (digit == '1' ? 1 : 0);
    ++digits;
  }
  if (digits != kBitsPerByte) return std::nullopt;
  return static_cast<char>(value);
}

absl::Status ReadHeader(LineReader& lines) {
  const std::optional<std::string_view> line = NextFilledLine(lines);
  OSDKIT_RETURN_IF_ERROR(lines.status());
  if (!line) return lines.FileError("the file is empty but for blank lines");
  if (IsMcmHeader(*line)) return absl::OkStatus();
  return lines.Error(absl::StrCat("an .mcm file starts with the line ", kHeader,
                                  ", not ", Quote(*line)));
}

absl::Status Truncated(const LineReader& lines, size_t bytes) {
  const size_t glyphs = bytes / kPaddedGlyphBytes;
  if (bytes % kPaddedGlyphBytes == 0) {
    return lines.Error(absl::StrFormat(
        "truncated: it ends after %d glyphs, and a font has 256 or 512; %s",
        glyphs, kAdviceOnParts));
  }
  return lines.Error(absl::StrFormat(
      "truncated: it ends inside glyph %02X, after %d of its %d lines", glyphs,
      bytes % kPaddedGlyphBytes, kPaddedGlyphBytes));
}

// Maxim's evaluation kit saves display memory under the same header: a code and
// an attribute for each of 480 cells, which is as long as 15 glyphs.
bool IsSavedScreen(const LineReader& lines, const std::string& bytes,
                   const ReadOptions& options) {
  constexpr size_t kScreenBytes = 960;
  const std::string extension = ExtensionOf(lines.name());
  if (extension == "mdm") return true;
  if (bytes.size() != kScreenBytes || (extension == "mcm" && options.first))
    return false;
  // Glyphs have many more transparent bytes.
  return std::count(bytes.begin(), bytes.end(), kTransparentGlyph[0]) <
         std::ssize(bytes) / 10;
}

}  // namespace

bool IsMcmHeader(std::string_view line) {
  return absl::EqualsIgnoreCase(ToAbsl(line), kHeader);
}

absl::StatusOr<FontFile> ReadMcm(LineReader& lines,
                                 const ReadOptions& options) {
  OSDKIT_RETURN_IF_ERROR(ReadHeader(lines));
  std::string bytes;
  while (const std::optional<std::string_view> line = NextFilledLine(lines)) {
    const std::optional<char> byte = ParseByte(*line);
    if (!byte) {
      const std::string error = absl::StrFormat(
          "expected eight binary digits in glyph %02X, found %s",
          bytes.size() / kPaddedGlyphBytes, Quote(*line));
      return lines.Error(
          line->size() < kBitsPerByte ? "truncated line: " + error : error);
    }
    if (bytes.size() == 2 * kPageBytes) {
      return lines.Error("the file goes on after 512 glyphs");
    }
    bytes.push_back(*byte);
  }
  OSDKIT_RETURN_IF_ERROR(lines.status());
  if (bytes.empty() || bytes.size() % kPageBytes != 0) {
    if (IsSavedScreen(lines, bytes, options)) {
      return lines.FileError(
          "is a saved screen (.mdm) of Maxim's evaluation kit, which holds no "
          "glyphs: save the character memory as an .mcm file instead");
    }
    if (!options.first || bytes.empty() ||
        bytes.size() % kPaddedGlyphBytes != 0) {
      return Truncated(lines, bytes.size());
    }
  }
  return ReadRecords(bytes, {.glyph_bytes = kPaddedGlyphBytes});
}

std::string WriteMcm(const FontFile& font) {
  // No newline ends the file: some uploaders make another glyph of it.
  std::string text = kHeader;
  for (const char byte : WriteRecords(InWholePages(font), kPaddedGlyphBytes)) {
    text += '\n';
    text += std::bitset<kBitsPerByte>(static_cast<uint8_t>(byte)).to_string();
  }
  return text;
}

}  // namespace osdkit::fonts
