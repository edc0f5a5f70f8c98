#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

namespace osdkit {

// The code of a glyph in a chip's character memory: `Glyph{0x41}`.
enum class Glyph : std::uint16_t {};

// The glyph's code as a number.
constexpr int CodeOf(Glyph glyph) { return static_cast<int>(glyph); }

// The glyph `count` codes after `first`. Where there is no such code, it is
// FFFF, which no chip has.
constexpr Glyph operator+(Glyph first, int count) {
  const unsigned code = static_cast<unsigned>(first) + count;
  return static_cast<Glyph>(code < UINT16_MAX ? code : UINT16_MAX);
}

namespace internal {

// A byte addresses one page of glyphs, and no chip has more than two.
inline constexpr int kPageGlyphs = 256;
inline constexpr int kMostGlyphs = 2 * kPageGlyphs;

}  // namespace internal

// The attributes of a cell. As a whole word it is passed in one move.
struct alignas(4) Style {
  bool blink = false;
  // Swaps black and white pixels.
  bool invert = false;
  // Shows grey instead of video behind the glyph.
  bool grey_background = false;

  friend constexpr bool operator==(Style, Style) = default;
};

// What one position of the screen shows.
struct Cell {
  Glyph glyph = {};
  Style style = {};

  friend constexpr bool operator==(Cell, Cell) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
