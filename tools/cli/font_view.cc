// `osdkit font show` and `osdkit font diff`.

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "font_commands.h"
#include "font_device.h"
#include "font_input.h"
#include "osdkit/fonts/preview.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {
namespace {

using fonts::CodeName;
using fonts::FontFile;
using fonts::LabelledGlyph;

void DrawInTerminal(const std::vector<LabelledGlyph>& glyphs) {
  constexpr int kUsualColumns = 80;
  winsize window = {};
  const bool is_terminal = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0;
  const bool in_color = is_terminal && std::getenv("NO_COLOR") == nullptr;
  std::cout << fonts::DrawAsText(
      glyphs, in_color ? fonts::TextStyle::kColor : fonts::TextStyle::kPlain,
      window.ws_col > 0 ? window.ws_col : kUsualColumns);
}

// "20-5F,A0" of ascending codes.
std::string ListCodes(const std::vector<Glyph>& codes) {
  std::vector<std::string> runs;
  for (size_t first = 0, last = 0; first < codes.size(); first = ++last) {
    while (last + 1 < codes.size() && codes[last + 1] == codes[last] + 1)
      ++last;
    runs.push_back(CodeName(codes[first]));
    if (last > first) absl::StrAppend(&runs.back(), "-", CodeName(codes[last]));
  }
  return absl::StrJoin(runs, ",");
}

std::string AllCodes(const FontFile& font) {
  return CodeName(font.first) + "-" + CodeName(font.first + (font.size() - 1));
}

absl::StatusOr<std::vector<LabelledGlyph>> Pick(const FontFile& font,
                                                const std::string& codes) {
  std::vector<LabelledGlyph> glyphs;
  for (const absl::string_view run : absl::StrSplit(codes, ',')) {
    const std::vector<std::string> ends =
        absl::StrSplit(run, absl::MaxSplits('-', 1));
    OSDKIT_ASSIGN_OR_RETURN(Glyph glyph,
                            ParseGlyphCode("--glyphs", ends.front()));
    OSDKIT_ASSIGN_OR_RETURN(const Glyph last,
                            ParseGlyphCode("--glyphs", ends.back()));
    if (glyph > last || !font.Find(glyph) || !font.Find(last)) {
      return absl::OutOfRangeError(
          absl::StrCat("--glyphs: ", internal::Quote(internal::ToStd(run)),
                       " is not a part of this font's ", AllCodes(font)));
    }
    for (; glyph <= last; glyph = glyph + 1) {
      glyphs.push_back({CodeName(glyph), *font.Find(glyph)});
    }
  }
  return glyphs;
}

bool LookAlike(const GlyphBitmap& a, const GlyphBitmap& b) {
  for (int y = 0; y < kGlyphHeight; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      if (PixelAt(a, x, y) != PixelAt(b, x, y)) return false;
    }
  }
  return true;
}

struct Differences {
  std::vector<Glyph> visible;
  std::vector<Glyph> invisible;
  std::vector<Glyph> only_in_a;
  std::vector<Glyph> only_in_b;
  std::vector<LabelledGlyph> pairs;
};

Differences Compare(const FontFile& a, const FontFile& b) {
  Differences found;
  for (Glyph glyph = {}; CodeOf(glyph) < fonts::kMaxGlyphs; glyph = glyph + 1) {
    const GlyphBitmap* const in_a = a.Find(glyph);
    const GlyphBitmap* const in_b = b.Find(glyph);
    if (in_a == nullptr || in_b == nullptr) {
      if (in_a != nullptr) found.only_in_a.push_back(glyph);
      if (in_b != nullptr) found.only_in_b.push_back(glyph);
    } else if (!LookAlike(*in_a, *in_b)) {
      found.visible.push_back(glyph);
      found.pairs.push_back({"-" + CodeName(glyph), *in_a});
      found.pairs.push_back({"+" + CodeName(glyph), *in_b});
    } else if (*in_a != *in_b) {
      found.invisible.push_back(glyph);
    }
  }
  return found;
}

std::string Summary(const Differences& found) {
  std::string text;
  const auto add = [&text](const char* kind, const std::vector<Glyph>& codes) {
    if (codes.empty()) return;
    absl::StrAppend(&text, kind, " (", codes.size(), "): ", ListCodes(codes),
                    "\n");
  };
  add("Different", found.visible);
  add("Different only in transparent pixels' codes", found.invisible);
  add("Only in the first", found.only_in_a);
  add("Only in the second", found.only_in_b);
  return text;
}

absl::StatusOr<FontFile> ReadOtherFont(const FontDiffArgs& args) {
  if (args.other.empty() == args.device.device.empty()) {
    return absl::InvalidArgumentError("give either a second font or --device");
  }
  if (args.other.empty()) return ReadChipFont(args.device);
  return ReadFontInput({.path = args.other, .options = args.input.options});
}

}  // namespace

absl::Status RunFontShow(const FontShowArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(const FontFile font, ReadFontInput(args.input));
  OSDKIT_ASSIGN_OR_RETURN(
      const std::vector<LabelledGlyph> glyphs,
      Pick(font, args.glyphs.empty() ? AllCodes(font) : args.glyphs));
  if (!args.png.empty())
    return sim::WritePng(fonts::DrawAsImage(glyphs), args.png);
  DrawInTerminal(glyphs);
  return absl::OkStatus();
}

absl::Status RunFontDiff(const FontDiffArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(FontFile font, ReadFontInput(args.input));
  OSDKIT_ASSIGN_OR_RETURN(const FontFile other, ReadOtherFont(args));
  if (args.other.empty()) FitToChip(font, other.size());
  int compared = font.size();
  for (int index = 0; args.other.empty() && index < font.size(); ++index) {
    // An install leaves these as the chip has them.
    const GlyphBitmap* const held = other.Find(font.first + index);
    if (!font.fillers[CodeOf(font.first) + index] || held == nullptr) continue;
    font.glyphs[index] = *held;
    --compared;
  }
  Differences found = Compare(font, other);
  // A chip may have more glyphs than the font that it holds.
  if (args.other.empty()) found.only_in_b.clear();

  if (!args.png.empty())
    OSDKIT_RETURN_IF_ERROR(
        sim::WritePng(fonts::DrawAsImage(found.pairs), args.png));
  if (args.draw) DrawInTerminal(found.pairs);
  const std::string summary = Summary(found);
  if (summary.empty()) {
    std::cout << "All " << compared << " glyphs are the same\n";
    return absl::OkStatus();
  }
  std::cout << summary;
  // Exits with 1 and no message, as diff(1) does.
  return absl::DataLossError("");
}

}  // namespace osdkit::cli
