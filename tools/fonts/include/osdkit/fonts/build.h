// Makes a chip's font, and its charset, from desktop fonts.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/fonts/characters.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::fonts {

inline constexpr internal::FileKind kTypefaceKind = {
    .name = "source font", .max_bytes = 128 * internal::kMiB};

// A TTF, OTF, BDF or PCF file, or any other that FreeType reads.
struct SourceFont {
  std::string name = {};
  std::string bytes = {};
};

absl::StatusOr<SourceFont> LoadSourceFont(const std::string& path);

struct BuildOptions {
  // It is an error if the sources lack one of these.
  Characters required = {};
  // It is a note if they lack one of these.
  Characters wanted = {};
  // Adds printable ASCII, for the numbers and units made at run time.
  bool ascii = true;
  // The em's height in pixels; of a bitmap font, the nearest size that it has.
  int size = 16;
  // The glyphs that the chip has.
  int capacity = kPageGlyphs;
};

// Takes each character from the first source that has it, and failing that from
// kAsciiFont. ASCII keeps its codes, and glyphs 00 and 20 are blank.
absl::StatusOr<FontFile> BuildFont(absl::Span<const SourceFont> sources,
                                   const BuildOptions& options);

}  // namespace osdkit::fonts
