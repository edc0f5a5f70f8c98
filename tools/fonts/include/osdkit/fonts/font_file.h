// Font files in every format: .mcm, .bin, C arrays, sheets and logos.

#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/charset.h"
#include "osdkit/font.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::fonts {

using internal::kPageGlyphs;
inline constexpr int kMaxGlyphs = internal::kMostGlyphs;

// A glyph with the spare bytes that follow it in an .mcm file.
inline constexpr int kPaddedGlyphBytes = 64;
using SpareBytes = std::array<uint8_t, kPaddedGlyphBytes - kGlyphBytes>;

// A C array may stand on a single line.
inline constexpr internal::FileKind kFontFileKind = {
    .name = "font",
    .max_bytes = 8 * internal::kMiB,
    .max_line_bytes = internal::kMiB};

// A Charset that owns its ranges.
struct CharsetTable {
  std::vector<CharRange> ranges = {};
  Glyph blank = {};
  Glyph placeholder = {};

  Charset view() const { return Charset(ranges, blank, placeholder); }
};

struct FontFile {
  // The code of `glyphs[0]`.
  Glyph first = {};
  std::vector<GlyphBitmap> glyphs = {};
  // Those of the first glyphs; empty where the format has none.
  std::vector<SpareBytes> spare_bytes = {};
  // Only a font that osdkit built knows its characters.
  std::optional<CharsetTable> charset = {};
  // Set where the first page is a font of its own, for a chip without a second.
  std::optional<CharsetTable> first_page_charset = {};
  // By code: the blank glyphs that only fill room, and which a chip is not
  // given.
  std::bitset<kMaxGlyphs> fillers = {};
  // What the user should be told about how the font was read or made.
  std::vector<std::string> notes = {};
  // Why it may not be what the user wants.
  std::vector<std::string> warnings = {};

  int size() const { return static_cast<int>(glyphs.size()); }
  // The code after the last glyph's.
  int end_code() const { return CodeOf(first) + size(); }
  // Null where the font has no such glyph.
  const GlyphBitmap* Find(Glyph glyph) const {
    return view().Load(CodeOf(glyph) - CodeOf(first));
  }
  Font view() const { return Font(glyphs, first); }
  // The stretches between its fillers.
  std::vector<Font> Parts() const;
};

// Answers for files that do not say enough about themselves.
struct ReadOptions {
  // 54 or 64, for a .bin file or a C array.
  std::optional<int> glyph_bytes = {};
  // Which array of a C file: NAME, or NAME:LINE.
  std::string array = {};
  // A sheet's, in pixels. The margin is that before the first glyph.
  std::optional<int> margin = {};
  std::optional<int> gutter = {};
  // Where the glyphs belong. Otherwise 00, or A0 for a logo's 96. With it, a
  // file may hold any number of whole glyphs.
  std::optional<Glyph> first = {};
  // Macros for a C file's #if lines: NAME or NAME=VALUE, and NAME.
  std::vector<std::string> defines = {};
  std::vector<std::string> undefines = {};
};

// Tells the format from the content, and failing that from the name.
absl::StatusOr<FontFile> ParseFont(std::string_view name,
                                   std::string_view bytes,
                                   const ReadOptions& options = {});
absl::StatusOr<FontFile> LoadFont(const std::string& path,
                                  const ReadOptions& options = {});

enum class Format : uint8_t { kMcm, kBin, kPng, kCHeader, kCSource, kCpp };

// By an extension without its dot, in any letter case.
std::optional<Format> FormatNamed(std::string_view extension);

struct WriteOptions {
  // Otherwise the extension decides.
  std::optional<Format> format = {};
  // 54 or 64, for a .bin file or a C array.
  int glyph_bytes = kGlyphBytes;
  // The identifier in generated source. Otherwise made from the file's name.
  std::string identifier = {};
};

// `options` for a file called `name`, with the format filled in.
absl::StatusOr<WriteOptions> CheckWriteOptions(std::string_view name,
                                               WriteOptions options);

struct EncodedFont {
  std::string bytes = {};
  // What the format could not keep as it was.
  std::vector<std::string> notes = {};
};

// The contents of a file called `name`.
absl::StatusOr<EncodedFont> EncodeFont(const FontFile& font,
                                       std::string_view name,
                                       const WriteOptions& options = {});

// A C++ header, called `name`, that defines `charset` alone.
absl::StatusOr<std::string> EncodeCharset(const CharsetTable& charset,
                                          std::string_view name,
                                          const WriteOptions& options = {});

// Whether nothing is lost if the file `name` gets `bytes` in place of `old`,
// which is read with `options`.
bool HoldsAllOf(std::string_view name, std::string_view bytes,
                std::string_view old, const ReadOptions& options);

// `font` with blank glyphs around it, from code 00 to the end of a page.
FontFile InWholePages(FontFile font);

// A code as the datasheets and our messages write it: "0A", "1FF".
std::string CodeName(Glyph glyph);

}  // namespace osdkit::fonts
