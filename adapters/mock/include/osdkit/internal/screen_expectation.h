#pragma once

#include <optional>
#include <set>
#include <vector>

#include "osdkit/cell.h"
#include "osdkit/layout.h"
#include "osdkit/mock/screen.h"

namespace osdkit::internal::kit {

// What one cell should hold. What is empty is not looked at.
struct WantedCell {
  Position at = {};
  std::optional<char32_t> character = {};
  // Takes the place of `character`, which then is only for display.
  std::optional<Glyph> glyph = {};
  std::optional<Style> style = {};

  friend bool operator==(const WantedCell&, const WantedCell&) = default;
};

// What every screen matcher comes down to.
struct Expectation {
  // By rows, from the top left.
  std::vector<WantedCell> cells = {};
  // Set for a copy of a whole screen, which is compared without the charset's
  // fallbacks.
  std::optional<Grid> grid = {};

  friend bool operator==(const Expectation&, const Expectation&) = default;
};

// Every cell of `screen`, with the codes of its icons.
Expectation CopyOf(const mock::Screen& screen);

// The glyph that `cell` asks for; empty if any will do, or the charset has
// none.
std::optional<Glyph> GlyphFor(const WantedCell& cell, const Charset& charset);

struct ByRows {
  bool operator()(Position a, Position b) const {
    return a.row != b.row ? a.row < b.row : a.col < b.col;
  }
};
using CellSet = std::set<Position, ByRows>;

// How a screen differs from an expectation.
struct Differences {
  std::vector<WantedCell> content = {};
  std::vector<WantedCell> style = {};
  // Cells that the grid does not have.
  std::vector<WantedCell> off_grid = {};
  bool grid = false;

  bool empty() const {
    return content.empty() && style.empty() && off_grid.empty() && !grid;
  }
  CellSet Positions() const;
};

Differences Compare(const Expectation& expected, const mock::Screen& screen);

}  // namespace osdkit::internal::kit
