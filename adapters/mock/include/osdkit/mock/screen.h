#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "osdkit/cell.h"
#include "osdkit/charset.h"
#include "osdkit/layout.h"
#include "osdkit/mock/printers.h"

namespace osdkit::mock {

// Stands for a glyph to which the charset gives no printable character, such as
// an icon. In an expected text it matches any such glyph.
inline constexpr char32_t kIcon = U'□';

// A copy of what a viewer sees, read through a charset.
class Screen {
 public:
  // A blank screen. The charset's ranges must outlive it.
  Screen(Grid grid, const Charset& charset);

  Grid grid() const { return grid_; }
  const Charset& charset() const { return charset_; }

  // These throw std::out_of_range off the grid.
  Cell At(Position position) const;
  char32_t CharacterAt(Position position) const;
  // Where several characters share the glyph, `drawn_as` picks the one to read.
  void Set(Position position, Cell cell, char32_t drawn_as = 0);
  // The cell's glyph draws `character`, whatever the charset says.
  void SetSeen(Position position, char32_t character);
  bool FollowsCharsetAt(Position position) const;

  // A row as UTF-8, without trailing spaces; empty where there is no such row.
  std::string RowText(int row) const;

  // Compares the grids and the cells.
  friend bool operator==(const Screen& a, const Screen& b) {
    return a.grid_ == b.grid_ && a.cells_ == b.cells_;
  }

 private:
  std::size_t IndexOf(Position position) const;

  Grid grid_;
  Charset charset_;
  std::vector<Cell> cells_;
  std::u32string characters_;
  std::vector<bool> follows_charset_;
};

// The screen in a frame, with its attributes and icons listed below.
std::ostream& operator<<(std::ostream& out, const Screen& screen);

}  // namespace osdkit::mock
