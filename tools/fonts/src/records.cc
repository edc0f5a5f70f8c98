#include <algorithm>
#include <cstddef>
#include <string>

#include "absl/strings/str_format.h"
#include "formats.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

// Any other count may as well be a file that was cut short.
bool IsUsualCount(size_t bytes, size_t glyph_bytes) {
  const size_t glyphs = bytes / glyph_bytes;
  return bytes % glyph_bytes == 0 &&
         (glyphs == kPageGlyphs || glyphs == kMaxGlyphs ||
          glyphs == kStandardLogoGlyphs);
}

absl::StatusOr<int> GlyphBytesFor(size_t bytes) {
  if (IsUsualCount(bytes, kGlyphBytes)) return kGlyphBytes;
  if (IsUsualCount(bytes, kPaddedGlyphBytes)) return kPaddedGlyphBytes;
  const bool fits_plain = bytes % kGlyphBytes == 0;
  const bool fits_padded = bytes % kPaddedGlyphBytes == 0;
  if (bytes > size_t{kMaxGlyphs} * kPaddedGlyphBytes) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%d bytes are too many for a font of %d glyphs", bytes, kMaxGlyphs));
  }
  if (fits_plain && fits_padded) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "ambiguous or truncated: %d bytes are %d glyphs of 54 bytes or %d of "
        "64, and a whole font has 256 or 512; choose with --glyph-bytes",
        bytes, bytes / kGlyphBytes, bytes / kPaddedGlyphBytes));
  }
  if (fits_plain || fits_padded) {
    const int glyph_bytes = fits_plain ? kGlyphBytes : kPaddedGlyphBytes;
    return absl::InvalidArgumentError(absl::StrFormat(
        "truncated: %d bytes are %d glyphs, and a whole font has 256 or 512; "
        "if it is meant to be a part, give --glyph-bytes %d",
        bytes, bytes / glyph_bytes, glyph_bytes));
  }
  return absl::InvalidArgumentError(absl::StrFormat(
      "truncated, or not a font: it ends inside a glyph after %d bytes, and a "
      "font has 256 or 512 glyphs of 54 or 64 bytes",
      bytes));
}

}  // namespace

absl::StatusOr<FontFile> ReadRecords(std::string_view bytes,
                                     std::optional<int> glyph_bytes) {
  if (!glyph_bytes) {
    OSDKIT_ASSIGN_OR_RETURN(glyph_bytes, GlyphBytesFor(bytes.size()));
  }
  if (bytes.empty() || bytes.size() % *glyph_bytes != 0) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "truncated: it ends after %d bytes, inside glyph %02X of %d bytes",
        bytes.size(), bytes.size() / *glyph_bytes, *glyph_bytes));
  }
  FontFile font;
  for (; !bytes.empty(); bytes.remove_prefix(*glyph_bytes)) {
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
