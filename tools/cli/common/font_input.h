// A font that the user names: a file, or one of the built-in ones.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::cli {

// An empty string was not given.
struct FontInputArgs {
  std::string path;
  fonts::ReadOptions options;
  std::string first;
  std::string logo;
  std::string logo_at;
};

// A glyph code in hex. `option` is for the message.
absl::StatusOr<Glyph> ParseGlyphCode(const char* option, std::string_view text);

// Leaves out a second page that the chip lacks, if the font can do without.
void FitToChip(fonts::FontFile& font, int glyphs);

void ReportNotes(const std::vector<std::string>& notes);

// The font with its logo in it. Reports its notes.
absl::StatusOr<fonts::FontFile> ReadFontInput(const FontInputArgs& args);

}  // namespace osdkit::cli
