#include "font_input.h"

#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "osdkit/ascii_font.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/font_access.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using fonts::FontFile;
using internal::Quote;

fonts::CharsetTable TableOf(const Charset& charset) {
  return {{charset.ranges().begin(), charset.ranges().end()},
          charset.blank(),
          charset.placeholder()};
}

FontFile FileOf(const Font& built_in) {
  FontFile font = {.charset = TableOf(*built_in.charset())};
  for (int index = 0; index < built_in.size(); ++index) {
    font.glyphs.push_back(*built_in.Load(index));
    font.fillers[index] =
        !internal::FontAccess::Covers(built_in, Glyph() + index);
  }
  const Font page = internal::FontAccess::ForChip(built_in, fonts::kPageGlyphs);
  if (page.size() < built_in.size()) {
    font.first_page_charset = TableOf(*page.charset());
  }
  return font;
}

absl::StatusOr<FontFile> ReadGlyphs(const FontInputArgs& args) {
  if (args.path == "builtin" || args.path == "builtin-hud") {
    if (args.first.empty())
      return FileOf(args.path == "builtin" ? kAsciiFont : kHudFont);
    return absl::InvalidArgumentError("--first cannot move the built-in font");
  }
  fonts::ReadOptions options = args.options;
  if (!args.first.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(options.first,
                            ParseGlyphCode("--first", args.first));
  }
  return fonts::LoadFont(args.path, options);
}

absl::StatusOr<FontFile> ReadLogo(const FontInputArgs& args) {
  if (args.logo_at.empty()) return fonts::LoadLogo(args.logo);
  OSDKIT_ASSIGN_OR_RETURN(const Glyph first,
                          ParseGlyphCode("--logo-at", args.logo_at));
  return fonts::LoadLogo(args.logo, first);
}

}  // namespace

absl::StatusOr<Glyph> ParseGlyphCode(const char* option,
                                     std::string_view text) {
  int code = 0;
  if (absl::SimpleHexAtoi(internal::ToAbsl(text), &code) && code >= 0 &&
      code < fonts::kMaxGlyphs) {
    return static_cast<Glyph>(code);
  }
  return absl::InvalidArgumentError(absl::StrCat(
      option, ": expected a glyph code in hex, 00 to 1FF, not ", Quote(text)));
}

void FitToChip(FontFile& font, int glyphs) {
  if (!font.first_page_charset || font.end_code() <= glyphs) return;
  font.glyphs.resize(fonts::kPageGlyphs);
  if (font.charset) font.charset = font.first_page_charset;
}

void ReportNotes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) Complain("note: " + note);
}

absl::StatusOr<FontFile> ReadFontInput(const FontInputArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(FontFile font, ReadGlyphs(args));
  if (!args.logo.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(const FontFile logo, ReadLogo(args));
    font = fonts::WithLogo(std::move(font), logo);
  }
  ReportNotes(font.notes);
  for (const std::string& warning : font.warnings)
    Complain(absl::StrCat("warning: ", warning));
  return font;
}

}  // namespace osdkit::cli
