// The readers and writers behind font_file.h.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// `status` with the file's name before its message.
absl::Status InFile(std::string_view name, const absl::Status& status);

// Glyphs as records of 54 or 64 bytes, which is all of a .bin file. Without
// `glyph_bytes`, the length must be that of whole pages or the standard logo.
absl::StatusOr<FontFile> ReadRecords(std::string_view bytes,
                                     std::optional<int> glyph_bytes);
std::string WriteRecords(const FontFile& font, int glyph_bytes);

// Whether `text`, the decoded start of a file, is an .mcm file's.
bool HasMcmHeader(std::string_view text);
absl::StatusOr<FontFile> ReadMcm(internal::LineReader& lines);
std::string WriteMcm(const FontFile& font);

absl::StatusOr<FontFile> ReadCArray(internal::LineReader& lines,
                                    const ReadOptions& options);

// `format` is kCHeader, kCSource or kCpp.
absl::StatusOr<std::string> WriteSource(const FontFile& font, Format format,
                                        std::string_view name,
                                        const WriteOptions& options);

}  // namespace osdkit::fonts
