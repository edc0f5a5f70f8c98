// The font commands' inputs and outputs.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "font_commands.h"
#include "osdkit/internal/output_file.h"

namespace osdkit::cli {

// A glyph code in hex. `option` is for the message.
absl::StatusOr<Glyph> ParseGlyphCode(const char* option, std::string_view text);

// By its name for --charset, on a chip of so many glyphs. Null for no name.
const Charset* CharsetNamed(std::string_view name,
                            int glyphs = fonts::kPageGlyphs);

// Leaves out a second page that the chip lacks, if the font can do without.
void FitToChip(fonts::FontFile& font, int glyphs);

void ReportNotes(const std::vector<std::string>& notes);

// The font with its logo in it. Reports its notes.
absl::StatusOr<fonts::FontFile> ReadFontInput(const FontInputArgs& args);

// A font file to come. Its name and options are checked before the work starts.
class FontOutput {
 public:
  static absl::StatusOr<FontOutput> Create(const FontOutputArgs& args);

  fonts::Format format() const { return *args_.options.format; }

  // Replaces the file.
  absl::Status Commit(const fonts::FontFile& font);

 private:
  FontOutput(FontOutputArgs args, internal::OutputFile file);

  FontOutputArgs args_;
  internal::OutputFile file_;
};

}  // namespace osdkit::cli
