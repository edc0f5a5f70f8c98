#pragma once

#include <random>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "osdkit/font.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::fonts {

// Seeded noise in the three pixel codes that every format keeps.
inline FontFile NoiseFont(int size, unsigned seed = 1) {
  std::minstd_rand random(seed);
  FontFile font;
  font.glyphs.resize(size);
  for (GlyphBitmap& glyph : font.glyphs) {
    for (int i = 0; i < kGlyphWidth * kGlyphHeight; ++i) {
      SetPixel(glyph, i % kGlyphWidth, i / kGlyphWidth,
               static_cast<Pixel>(random() % 3));
    }
  }
  return font;
}

inline std::string Repeat(const std::string& text, int count) {
  std::string repeated;
  while (count-- > 0) repeated += text;
  return repeated;
}

inline std::string Encoded(const FontFile& font, std::string_view name,
                           const WriteOptions& options = {}) {
  return EncodeFont(font, name, options).value().bytes;
}

template <typename T>
std::string ErrorOf(const absl::StatusOr<T>& result) {
  return result.ok() ? "no error" : absl::StrCat(result.status().message());
}

// "same", or what went wrong.
inline std::string Compare(const absl::StatusOr<FontFile>& read,
                           const FontFile& expected) {
  if (!read.ok()) return ErrorOf(read);
  if (read->first != expected.first)
    return "starts at " + CodeName(read->first);
  return read->glyphs == expected.glyphs ? "same" : "other glyphs";
}

// Rows `first` to `last`: '#' white, '.' black and ' ' transparent.
inline std::string ArtOf(const GlyphBitmap& glyph, int first = 0,
                         int last = kGlyphHeight - 1) {
  std::string art;
  for (int y = first; y <= last; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      art += ". #"[static_cast<int>(PixelAt(glyph, x, y))];
    }
    art += '\n';
  }
  return art;
}

}  // namespace osdkit::fonts
