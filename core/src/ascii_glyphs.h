// The glyphs that both built-in fonts have, drawn while compiling.

#pragma once

#include <cstdint>
#include <string_view>

#include "absl/types/span.h"
#include "ascii_font_art.h"
#include "osdkit/charset.h"
#include "osdkit/internal/builtin_fonts.h"
#include "osdkit/internal/ink.h"

namespace osdkit::internal {

inline constexpr CharRange kPrintable = {U' ', Glyph{' '}, '~' - ' ' + 1};
inline constexpr CharRange kDegree = {U'°', Glyph{10}};
inline constexpr CharRange kArrows = {U'←', Glyph{11}, 4};
inline constexpr CharRange kBarTrack = {U'─', Glyph{9}};
inline constexpr CharRange kBarEighths = {U'█', Glyph{1}, 8};

constexpr Ink InkFromArt(absl::Span<const std::string_view> strips, int index) {
  const std::string_view strip = strips[index / kArtGlyphsPerStrip];
  // A strip starts with a newline, and each row ends with one.
  const auto line_length = static_cast<int>(strip.find('\n', 1));
  const char* row = &strip[1 + index % kArtGlyphsPerStrip * (kArtWidth + 1)];
  Ink ink = {};
  for (int y = 0; y < kArtHeight; ++y) {
    unsigned bits = 0;
    for (int x = 0; x < kArtWidth; ++x) {
      if (row[y * line_length + x] == '#') bits |= 1U << (x + 1);
    }
    ink[y + 1] = static_cast<std::uint16_t>(bits);
  }
  return ink;
}

// A thin track across the cell, with a block over its first `eighths`. Both
// reach the cell's edges, so that neighbours join without a seam.
constexpr Ink BarInk(int eighths) {
  constexpr int kBlockTop = 4;
  constexpr int kBlockBottom = 11;
  constexpr int kTrackTop = 7;
  constexpr int kTrackBottom = 8;
  const auto columns = [](int count) {
    return static_cast<std::uint16_t>((1U << count) - 1);
  };
  Ink ink = {};
  for (int y = kBlockTop; y <= kBlockBottom; ++y) {
    const bool on_track = y >= kTrackTop && y <= kTrackBottom;
    ink[y] = columns(on_track ? kGlyphWidth : kGlyphWidth * eighths / 8);
  }
  return ink;
}

constexpr AsciiFontGlyphs DrawAsciiGlyphs() {
  AsciiFontGlyphs glyphs = {};
  glyphs.fill(kTransparentGlyph);
  int art_index = 0;
  for (const CharRange& range : {kPrintable, kDegree, kArrows}) {
    for (int i = 0; i < range.count; ++i) {
      glyphs[CodeOf(range.glyph + i)] =
          Outlined(InkFromArt(kArtStrips, art_index++));
    }
  }
  for (int i = 0; i < kBarEighths.count; ++i) {
    glyphs[CodeOf(kBarEighths.glyph + i)] = Outlined(BarInk(8 - i));
  }
  glyphs[CodeOf(kBarTrack.glyph)] = Outlined(BarInk(0));
  return glyphs;
}

}  // namespace osdkit::internal
