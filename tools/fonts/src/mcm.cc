#include <bitset>
#include <cstddef>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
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
  if (absl::EqualsIgnoreCase(ToAbsl(*line), kHeader)) return absl::OkStatus();
  return lines.Error(absl::StrCat("an .mcm file starts with the line ", kHeader,
                                  ", not ", Quote(*line)));
}

absl::Status Truncated(const LineReader& lines, size_t bytes) {
  const size_t glyphs = bytes / kPaddedGlyphBytes;
  if (bytes % kPaddedGlyphBytes == 0) {
    return lines.Error(absl::StrFormat(
        "truncated: it ends after %d glyphs, and a font has 256 or 512",
        glyphs));
  }
  return lines.Error(absl::StrFormat(
      "truncated: it ends inside glyph %02X, after %d of its %d lines", glyphs,
      bytes % kPaddedGlyphBytes, kPaddedGlyphBytes));
}

}  // namespace

bool HasMcmHeader(std::string_view text) {
  text = Trim(text);
  return absl::EqualsIgnoreCase(
      ToAbsl(Trim(text.substr(0, text.find_first_of("\r\n")))), kHeader);
}

absl::StatusOr<FontFile> ReadMcm(LineReader& lines) {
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
    return Truncated(lines, bytes.size());
  }
  return ReadRecords(bytes, kPaddedGlyphBytes);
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
