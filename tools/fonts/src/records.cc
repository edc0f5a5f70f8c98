#include <algorithm>
#include <cstddef>
#include <string>

#include "absl/strings/str_format.h"
#include "formats.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

bool IsUsualLengthOf(size_t glyph_bytes, size_t bytes) {
  return bytes % glyph_bytes == 0 && IsUsualCount(bytes / glyph_bytes);
}

absl::StatusOr<int> GlyphBytesFor(size_t bytes, const ReadOptions& options) {
  if (options.glyph_bytes) return *options.glyph_bytes;
  if (IsUsualLengthOf(kGlyphBytes, bytes)) return kGlyphBytes;
  if (IsUsualLengthOf(kPaddedGlyphBytes, bytes)) return kPaddedGlyphBytes;
  const bool fits_plain = bytes % kGlyphBytes == 0;
  const bool fits_padded = bytes % kPaddedGlyphBytes == 0;
  if (bytes > size_t{kMaxGlyphs} * kPaddedGlyphBytes) {
    return absl::InvalidArgumentError(
        absl::StrFormat("not a font of a known kind, or text that is not "
                        "UTF-8: as raw glyphs, its %d "
                        "bytes would be more than %d",
                        bytes, kMaxGlyphs));
  }
  if (fits_plain && fits_padded) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "ambiguous or truncated: %d bytes are %d glyphs of 54 bytes or %d of "
        "64, and a whole font has 256 or 512; choose with --glyph-bytes, and "
        "place it with --first",
        bytes, bytes / kGlyphBytes, bytes / kPaddedGlyphBytes));
  }
  if (fits_plain || fits_padded) {
    const int glyph_bytes = fits_plain ? kGlyphBytes : kPaddedGlyphBytes;
    if (options.first) return glyph_bytes;
    return absl::InvalidArgumentError(
        absl::StrFormat("truncated: %d bytes are %d glyphs, and a whole font "
                        "has 256 or 512; %s",
                        bytes, bytes / glyph_bytes, kAdviceOnParts));
  }
  return absl::InvalidArgumentError(absl::StrFormat(
      "truncated, or not a font: it ends inside a glyph after %d bytes, and a "
      "font has 256 or 512 glyphs of 54 or 64 bytes",
      bytes));
}

}  // namespace

bool IsUsualCount(size_t glyphs) {
  return glyphs == kPageGlyphs || glyphs == kMaxGlyphs ||
         glyphs == kStandardLogoGlyphs;
}

bool IsUsualLength(size_t bytes) {
  return IsUsualLengthOf(kGlyphBytes, bytes) ||
         IsUsualLengthOf(kPaddedGlyphBytes, bytes);
}

absl::StatusOr<FontFile> ReadRecords(std::string_view bytes,
                                     const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const int glyph_bytes,
                          GlyphBytesFor(bytes.size(), options));
  if (bytes.empty() || bytes.size() % glyph_bytes != 0) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "truncated: it ends after %d bytes, inside glyph %02X of %d bytes",
        bytes.size(), bytes.size() / glyph_bytes, glyph_bytes));
  }
  FontFile font;
  for (; !bytes.empty(); bytes.remove_prefix(glyph_bytes)) {
    std::copy_n(bytes.begin(), kGlyphBytes, font.glyphs.emplace_back().begin());
    if (glyph_bytes == kPaddedGlyphBytes) {
      std::copy_n(bytes.begin() + kGlyphBytes, SpareBytes().size(),
                  font.spare_bytes.emplace_back().begin());
    }
  }
  return font;
}

std::string WriteRecords(const FontFile& font, int glyph_bytes) {
  std::string bytes;
  for (size_t i = 0; i < font.glyphs.size(); ++i) {
    bytes.append(font.glyphs[i].begin(), font.glyphs[i].end());
    if (glyph_bytes != kPaddedGlyphBytes) continue;
    if (i < font.spare_bytes.size()) {
      bytes.append(font.spare_bytes[i].begin(), font.spare_bytes[i].end());
    } else {
      bytes.append(SpareBytes().size(),
                   static_cast<char>(kTransparentGlyph[0]));
    }
  }
  return bytes;
}

}  // namespace osdkit::fonts
