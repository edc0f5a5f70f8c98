// The readers and writers behind font_file.h.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// The end of every refusal of a file that holds too few glyphs.
inline constexpr char kAdviceOnParts[] =
    "if it is a part of a font, say where it goes with --first CODE";

// Whether a glyph takes so many bytes in some format.
inline bool IsGlyphSize(uint64_t bytes) {
  return bytes == kGlyphBytes || bytes == kPaddedGlyphBytes;
}

// Whether that many glyphs are whole pages or the standard logo. Any other
// count may as well be a file that was cut short.
bool IsUsualCount(size_t glyphs);
// The same of a .bin file's length.
bool IsUsualLength(size_t bytes);

// Glyphs as records of 54 or 64 bytes, which is all of a .bin file. An unusual
// length needs `glyph_bytes` or `first` among the options.
absl::StatusOr<FontFile> ReadRecords(std::string_view bytes,
                                     const ReadOptions& options);
std::string WriteRecords(const FontFile& font, int glyph_bytes);

bool IsMcmHeader(std::string_view line);
absl::StatusOr<FontFile> ReadMcm(internal::LineReader& lines,
                                 const ReadOptions& options);
std::string WriteMcm(const FontFile& font);

absl::StatusOr<FontFile> ReadCArray(std::string_view name,
                                    std::string_view bytes,
                                    const ReadOptions& options);

struct NamedCharset {
  std::string identifier = {};
  CharsetTable table = {};
};

// The one charset that osdkit wrote into a header, if there is that.
std::optional<NamedCharset> FindCharset(std::string_view bytes);

// `format` is kCHeader, kCSource or kCpp.
absl::StatusOr<std::string> WriteSource(const FontFile& font, Format format,
                                        std::string_view name,
                                        const WriteOptions& options);

}  // namespace osdkit::fonts
