#include "osdkit/fonts/build.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "fit.h"
#include "osdkit/ascii_font.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"
#include "typeface.h"

namespace osdkit::fonts {
namespace {

using Bitmaps = std::map<char32_t, GlyphBitmap>;

constexpr char32_t kPlaceholder = U'?';
// Glyph 00, which a clear fills the screen with, and the space.
constexpr int kBlankGlyphs = 2;

bool IsAscii(char32_t character) { return character <= U'~'; }

// A desktop font's blocks do not reach the edges of our cell, so they would
// leave gaps in a bar.
bool IsBarCell(char32_t character) {
  return character == U'─' || (character >= U'█' && character <= U'▏');
}

// Draws characters from the first source that has them, and notes the losses.
class Painter {
 public:
  explicit Painter(std::vector<Typeface> typefaces)
      : typefaces_(std::move(typefaces)) {}

  bool Has(char32_t character) const {
    return kAsciiFontCharset.Find(character) ||
           std::any_of(
               typefaces_.begin(), typefaces_.end(),
               [&](const Typeface& face) { return face.Has(character); });
  }

  std::optional<GlyphBitmap> Draw(char32_t character) {
    if (!IsBarCell(character)) {
      for (const Typeface& typeface : typefaces_) {
        std::optional<Shape> shape = typeface.Draw(character);
        if (!shape) continue;
        if (IsTooLarge(*shape)) squeezed_.insert(character);
        return FitToCell(*std::move(shape));
      }
    }
    const std::optional<Glyph> own = kAsciiFontCharset.Find(character);
    if (!own) return std::nullopt;
    if (!IsBarCell(character)) borrowed_.insert(character);
    return *kAsciiFont.Load(CodeOf(*own));
  }

  void AddNotes(std::vector<std::string>& notes) const {
    if (!borrowed_.empty()) {
      notes.push_back("took from the built-in font what the source lacks: " +
                      Describe(borrowed_));
    }
    if (!squeezed_.empty()) {
      notes.push_back("squeezed what is larger than 12x18 pixels, so look at " +
                      Describe(squeezed_));
    }
  }

 private:
  std::vector<Typeface> typefaces_;
  Characters borrowed_;
  Characters squeezed_;
};

Characters AllOf(const BuildOptions& options) {
  Characters characters = options.wanted;
  characters.insert(options.required.begin(), options.required.end());
  characters.insert(kPlaceholder);
  if (options.ascii) {
    for (char32_t character = U'!'; IsAscii(character); ++character) {
      characters.insert(character);
    }
  }
  characters.erase(U' ');
  return characters;
}

absl::Status CheckRoom(const Characters& characters, const Painter& painter,
                       const BuildOptions& options) {
  const auto needed =
      kBlankGlyphs +
      std::count_if(characters.begin(), characters.end(),
                    [&](char32_t character) { return painter.Has(character); });
  if (needed <= options.capacity) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrFormat(
      "the characters do not fit the chip: they need %d glyphs, and it has "
      "%d; leave out %d%s%s",
      needed, options.capacity, needed - options.capacity,
      options.ascii ? ", or give --no-ascii" : "",
      options.capacity < kMaxGlyphs ? "; --chip at7456e has 512" : ""));
}

void AddToCharset(char32_t character, Glyph glyph, CharsetTable& charset) {
  if (!charset.ranges.empty()) {
    CharRange& last = charset.ranges.back();
    if (last.first + last.count == character &&
        last.glyph + last.count == glyph) {
      ++last.count;
      return;
    }
  }
  charset.ranges.push_back({character, glyph});
}

// ASCII keeps its codes, and the rest takes the free ones in order.
FontFile Arrange(Bitmaps bitmaps) {
  bitmaps[U' '] = kTransparentGlyph;
  FontFile font;
  CharsetTable charset = {.placeholder = Glyph{kPlaceholder}};
  char32_t last_taken = 0;
  for (const auto& [character, bitmap] : bitmaps) {
    if (!IsAscii(character)) {
      do {
        ++last_taken;
      } while (IsAscii(last_taken) && bitmaps.contains(last_taken));
    }
    const size_t code = IsAscii(character) ? character : last_taken;
    font.glyphs.resize(std::max(font.glyphs.size(), code + 1),
                       kTransparentGlyph);
    font.glyphs[code] = bitmap;
    AddToCharset(character, static_cast<Glyph>(code), charset);
  }
  font.charset = std::move(charset);
  return font;
}

}  // namespace

absl::StatusOr<SourceFont> LoadSourceFont(const std::string& path) {
  OSDKIT_ASSIGN_OR_RETURN(auto file,
                          internal::InputFile::Open(path, kTypefaceKind));
  SourceFont source = {.name = path};
  if (!internal::Trim(internal::KeywordsOf(file.head()))
           .starts_with("STARTFONT")) {
    OSDKIT_ASSIGN_OR_RETURN(source.bytes, file.ReadAll());
    return source;
  }
  // BDF is text, which FreeType takes only in its plainest form.
  OSDKIT_ASSIGN_OR_RETURN(auto lines,
                          internal::LineReader::FromFile(std::move(file)));
  while (const std::optional<std::string_view> line = lines.Next()) {
    const std::string_view text = internal::Trim(*line);
    // Comments and names may hold any bytes.
    const std::string_view keyword = text.substr(0, text.find_first_of(" \t"));
    if (!keyword.starts_with("COMMENT") && !internal::IsUtf8(keyword)) {
      return lines.Error(
          "expected a BDF keyword or a row of pixels, but found " +
          internal::Quote(keyword));
    }
    if (!text.empty()) source.bytes.append(text).push_back('\n');
  }
  OSDKIT_RETURN_IF_ERROR(lines.status());
  if (source.bytes.rfind("\nENDFONT\n") == std::string::npos) {
    return lines.Error("truncated: the BDF font has no ENDFONT line");
  }
  return source;
}

absl::StatusOr<FontFile> BuildFont(absl::Span<const SourceFont> sources,
                                   const BuildOptions& options) {
  std::vector<Typeface> typefaces;
  for (const SourceFont& source : sources) {
    OSDKIT_ASSIGN_OR_RETURN(Typeface face,
                            Typeface::Open(source, options.size));
    typefaces.push_back(std::move(face));
  }
  Painter painter(std::move(typefaces));
  const Characters characters = AllOf(options);
  OSDKIT_RETURN_IF_ERROR(CheckRoom(characters, painter, options));

  Bitmaps bitmaps;
  Characters lacking;
  Characters left_out;
  for (const char32_t character : characters) {
    if (const std::optional<GlyphBitmap> bitmap = painter.Draw(character)) {
      bitmaps[character] = *bitmap;
    } else {
      (options.required.contains(character) ? lacking : left_out)
          .insert(character);
    }
  }
  if (!lacking.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the source font lacks ", Describe(lacking),
                     "; add a font that has them, or give --allow-missing"));
  }
  FontFile font = Arrange(std::move(bitmaps));
  if (!left_out.empty()) {
    font.notes.push_back("left out what the source lacks: " +
                         Describe(left_out));
  }
  painter.AddNotes(font.notes);
  return font;
}

}  // namespace osdkit::fonts
