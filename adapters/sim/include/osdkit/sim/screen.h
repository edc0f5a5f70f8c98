#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "osdkit/cell.h"
#include "osdkit/layout.h"
#include "osdkit/units.h"

namespace osdkit::sim {

// Stands for a glyph that is no character of the built-in font.
inline constexpr char32_t kUnknownCharacter = U'\uFFFD';

// A copy of a chip's cells, and how they read.
struct Screen {
  Grid grid = {};
  // By rows, `grid.cols` to a row.
  std::vector<Cell> cells = {};
  // For each cell, the character of the built-in font that its glyph's pixels
  // match, whatever its code. An empty glyph is a space.
  std::u32string characters = {};

  // Both throw std::out_of_range outside the grid's rows and columns.
  Cell At(Position position) const;
  char32_t CharacterAt(Position position) const;

  // A row as UTF-8, without trailing spaces; empty where there is no such row.
  std::string RowText(int row) const;
  // Every row's text, each followed by a newline.
  std::string Text() const;

  friend bool operator==(const Screen&, const Screen&) = default;
};

// What a chip adds to one video field, pixel by pixel.
class Overlay {
 public:
  // The pixels in a line, and the lines of a PAL and an NTSC field, with a
  // small margin around the 7456's grid.
  static constexpr int kWidth = 384;
  static constexpr int kPalHeight = 300;
  static constexpr int kNtscHeight = 246;

  // `height` lines, filled with `level`; empty lets the video through.
  explicit Overlay(int height, std::optional<Percent> level = {});

  int height() const { return height_; }

  // The pixel's brightness; empty where the video shows, and outside the field.
  std::optional<Percent> At(int x, int y) const;
  // Does nothing outside the field.
  void Set(int x, int y, Percent level);

  // The transition between two of the overlay's pixels, and to or from video.
  Nanos pixel_edge_time() const { return pixel_edge_time_; }
  Nanos insertion_time() const { return insertion_time_; }
  void SetEdges(Nanos pixel_edge_time, Nanos insertion_time);

  friend bool operator==(const Overlay&, const Overlay&) = default;

 private:
  bool Contains(int x, int y) const;

  int height_;
  std::vector<std::optional<Percent>> pixels_;
  Nanos pixel_edge_time_ = {};
  Nanos insertion_time_ = {};
};

// Which half of their cycle blinking cells are drawn in.
enum class BlinkPhase : std::uint8_t {
  kShown,
  kHidden,
  // The one that the chip's blink settings give at the model's time.
  kCurrent,
};

}  // namespace osdkit::sim
