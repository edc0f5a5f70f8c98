#include "osdkit/fonts/font_file.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "file_kinds.h"
#include "formats.h"
#include "osdkit/fonts/image.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/fonts/sheet.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

using internal::InputFile;
using internal::LineReader;
using internal::ToAbsl;

constexpr std::pair<std::string_view, Format> kExtensions[] = {
    {"mcm", Format::kMcm},     {"bin", Format::kBin},
    {"png", Format::kPng},     {"h", Format::kCHeader},
    {"inc", Format::kCHeader}, {"c", Format::kCSource},
    {"cc", Format::kCSource},  {"cpp", Format::kCSource},
    {"ino", Format::kCSource}, {"hpp", Format::kCpp},
    {"hh", Format::kCpp},      {"pde", Format::kCSource}};

absl::StatusOr<FontFile> ReadPicture(std::string_view bytes,
                                     const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const Image image, DecodeImage(bytes));
  return ReadSheet(image, options);
}

absl::StatusOr<FontFile> ReadCode(std::string_view name, std::string_view bytes,
                                  const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(FontFile font, ReadCArray(name, bytes, options));
  // A charset is for its own glyphs, where they are.
  if (!options.array.empty() || options.first.value_or(Glyph()) != Glyph()) {
    return font;
  }
  if (const auto found = FindCharset(bytes)) font.charset = found->table;
  return font;
}

absl::StatusOr<FontFile> ReadGlyphs(InputFile file,
                                    const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const Content content, ContentOf(file));
  if (content == Content::kMcm) {
    OSDKIT_ASSIGN_OR_RETURN(LineReader lines,
                            LineReader::FromFile(std::move(file)));
    return ReadMcm(lines, options);
  }
  OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, file.ReadAll());
  if (content == Content::kCode) return ReadCode(file.name(), bytes, options);
  absl::StatusOr<FontFile> font = content == Content::kPicture
                                      ? ReadPicture(bytes, options)
                                      : ReadRecords(bytes, options);
  return font.ok() ? std::move(font)
                   : internal::ErrorIn(file.name(), font.status());
}

int PercentBlack(const FontFile& font) {
  constexpr int kPixels = kGlyphWidth * kGlyphHeight;
  int black = 0;
  for (const GlyphBitmap& glyph : font.glyphs) {
    for (int at = 0; at < kPixels; ++at) {
      if (PixelAt(glyph, at % kGlyphWidth, at / kGlyphWidth) == Pixel::kBlack)
        ++black;
    }
  }
  return 100 * black / (font.size() * kPixels);
}

absl::Status CheckGlyphBytes(int glyph_bytes) {
  if (IsGlyphSize(glyph_bytes)) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("a glyph has 54 or 64 bytes, not ", glyph_bytes));
}

absl::StatusOr<FontFile> ReadFont(InputFile file, const ReadOptions& options) {
  OSDKIT_RETURN_IF_ERROR(
      CheckGlyphBytes(options.glyph_bytes.value_or(kGlyphBytes)));
  const std::string name = file.name();
  OSDKIT_ASSIGN_OR_RETURN(FontFile font, ReadGlyphs(std::move(file), options));
  const bool is_logo = font.size() == kStandardLogoGlyphs && !options.first;
  font.first = is_logo ? kStandardLogo.first : options.first.value_or(Glyph());
  if (is_logo) {
    font.notes.emplace_back(
        "its 96 glyphs are taken for a logo at A0-FF; --first moves them");
  }
  if (font.end_code() > kMaxGlyphs) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%s: %d glyphs from code %s go past 1FF, the last that a chip has",
        name, font.size(), CodeName(font.first)));
  }
  if (const int black = PercentBlack(font); black > 50) {
    font.warnings.push_back(absl::StrFormat(
        "%s: the glyphs would be mostly black (%d %% of their pixels), and "
        "hide the video; the file may use black, or the code 00, for "
        "transparent",
        name, black));
  }
  for (std::string& note : font.notes) note = absl::StrCat(name, ": ", note);
  return font;
}

// Whether a pixel is 11, the second code for transparent.
bool HasSecondTransparentCode(const GlyphBitmap& bitmap) {
  constexpr unsigned kLowBits = 0b01'01'01'01;
  return std::any_of(bitmap.begin(), bitmap.end(), [](unsigned byte) {
    return (byte & byte >> 1 & kLowBits) != 0;
  });
}

std::vector<std::string> NotesOnEncoding(const FontFile& font, Format format) {
  std::vector<std::string> notes;
  const auto stamped = std::count_if(font.glyphs.begin(), font.glyphs.end(),
                                     HasSecondTransparentCode);
  if (format == Format::kPng && stamped > 0) {
    notes.push_back(absl::StrFormat(
        "a PNG keeps pixel code 11 as 01, which looks the same; this changes "
        "%d glyphs, and any version stamp in them",
        stamped));
  }
  const bool is_padded = format == Format::kMcm ||
                         ((format == Format::kBin || format == Format::kPng) &&
                          !IsStandardLogo(font));
  if (is_padded && font.size() != InWholePages(font).size()) {
    notes.push_back(absl::StrFormat(
        "this format holds whole pages, so all but %s-%s are blank glyphs",
        CodeName(font.first), CodeName(font.first + (font.size() - 1))));
  }
  return notes;
}

absl::StatusOr<std::string> Encode(const FontFile& font, Format format,
                                   std::string_view name,
                                   const WriteOptions& options) {
  if (format == Format::kMcm) return WriteMcm(font);
  if (format == Format::kBin) {
    return WriteRecords(IsStandardLogo(font) ? font : InWholePages(font),
                        options.glyph_bytes);
  }
  if (format == Format::kPng) return internal::EncodePng(DrawSheet(font));
  return WriteSource(font, format, name, options);
}

}  // namespace

absl::StatusOr<FontFile> ParseFont(std::string_view name,
                                   std::string_view bytes,
                                   const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(InputFile file,
                          InputFile::FromMemory(name, bytes, kFontFileKind));
  return ReadFont(std::move(file), options);
}

absl::StatusOr<FontFile> LoadFont(const std::string& path,
                                  const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(InputFile file, OpenForGlyphs(path, kFontFileKind));
  return ReadFont(std::move(file), options);
}

std::optional<Format> FormatNamed(std::string_view extension) {
  for (const auto& [name, format] : kExtensions) {
    if (absl::EqualsIgnoreCase(ToAbsl(name), ToAbsl(extension))) return format;
  }
  return std::nullopt;
}

absl::StatusOr<WriteOptions> CheckWriteOptions(std::string_view name,
                                               WriteOptions options) {
  OSDKIT_RETURN_IF_ERROR(CheckGlyphBytes(options.glyph_bytes));
  if (!options.format) options.format = FormatNamed(ExtensionOf(name));
  if (options.format) return options;
  return internal::ErrorIn(name,
                           "unknown font format: end the name in .mcm, .bin, "
                           ".png, .h, .c or .hpp, or give --format");
}

absl::StatusOr<EncodedFont> EncodeFont(const FontFile& font,
                                       std::string_view name,
                                       const WriteOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(const WriteOptions checked,
                          CheckWriteOptions(name, options));
  OSDKIT_ASSIGN_OR_RETURN(std::string bytes,
                          Encode(font, *checked.format, name, checked));
  return EncodedFont{std::move(bytes), NotesOnEncoding(font, *checked.format)};
}

bool HoldsAllOf(std::string_view name, std::string_view bytes,
                std::string_view old, const ReadOptions& options) {
  if (bytes == old) return true;
  const auto file = InputFile::FromMemory(name, old, kFontFileKind);
  // Source has more in it than its glyphs: names, comments and other code.
  if (!file.ok() ||
      ContentOf(*file).value_or(Content::kCode) == Content::kCode) {
    return false;
  }
  const absl::StatusOr<FontFile> before = ParseFont(name, old, options);
  const absl::StatusOr<FontFile> after = ParseFont(name, bytes);
  // A note tells of something that reading has changed, such as a colour.
  return before.ok() && after.ok() && before->notes == after->notes &&
         WriteRecords(InWholePages(*before), kPaddedGlyphBytes) ==
             WriteRecords(InWholePages(*after), kPaddedGlyphBytes);
}

std::vector<Font> FontFile::Parts() const {
  std::vector<Font> parts;
  for (int begin = 0, end = 0; begin < size(); begin = end + 1) {
    for (end = begin; end < size() && !fillers[CodeOf(first) + end];) ++end;
    if (end == begin) continue;
    parts.emplace_back(absl::MakeConstSpan(glyphs).subspan(begin, end - begin),
                       first + begin);
  }
  return parts;
}

FontFile InWholePages(FontFile font) {
  const int before = CodeOf(std::exchange(font.first, Glyph()));
  font.glyphs.insert(font.glyphs.begin(), before, kTransparentGlyph);
  if (!font.spare_bytes.empty()) {
    SpareBytes unused = {};
    unused.fill(kTransparentGlyph[0]);
    font.spare_bytes.insert(font.spare_bytes.begin(), before, unused);
  }
  font.glyphs.resize(font.size() > kPageGlyphs ? kMaxGlyphs : kPageGlyphs,
                     kTransparentGlyph);
  return font;
}

std::string CodeName(Glyph glyph) {
  return absl::StrFormat("%02X", CodeOf(glyph));
}

}  // namespace osdkit::fonts
