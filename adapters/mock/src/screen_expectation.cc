#include "osdkit/internal/screen_expectation.h"

namespace osdkit::internal::kit {
namespace {

bool HoldsContent(const mock::Screen& screen, const WantedCell& wanted,
                  bool exact) {
  const Glyph shown = screen.At(wanted.at).glyph;
  if (wanted.glyph) return shown == *wanted.glyph;
  if (!wanted.character) return true;

  const char32_t character = screen.CharacterAt(wanted.at);
  if (character == *wanted.character) return true;
  if (!screen.FollowsCharsetAt(wanted.at)) return false;
  const Charset& charset = screen.charset();
  const std::optional<Glyph> glyph =
      exact ? charset.Find(*wanted.character) : GlyphFor(wanted, charset);
  // A charset may have one glyph for a space and another for an empty cell.
  return glyph == shown || (glyph == charset.Find(U' ') && character == U' ');
}

}  // namespace

Expectation CopyOf(const mock::Screen& screen) {
  Expectation copy = {.grid = screen.grid()};
  for (int row = 0; row < screen.grid().rows; ++row) {
    for (int col = 0; col < screen.grid().ColsIn(row); ++col) {
      const Position at = {row, col};
      WantedCell cell = {.at = at,
                         .character = screen.CharacterAt(at),
                         .style = screen.At(at).style};
      if (cell.character == mock::kIcon) cell.glyph = screen.At(at).glyph;
      copy.cells.push_back(cell);
    }
  }
  return copy;
}

std::optional<Glyph> GlyphFor(const WantedCell& cell, const Charset& charset) {
  if (cell.glyph || !cell.character) return cell.glyph;
  return charset.FindNearest(*cell.character);
}

CellSet Differences::Positions() const {
  CellSet positions;
  for (const std::vector<WantedCell>* cells : {&content, &style, &off_grid}) {
    for (const WantedCell& cell : *cells) positions.insert(cell.at);
  }
  return positions;
}

Differences Compare(const Expectation& expected, const mock::Screen& screen) {
  const bool exact = expected.grid.has_value();
  Differences differences = {.grid = exact && expected.grid != screen.grid()};
  for (const WantedCell& wanted : expected.cells) {
    if (!screen.grid().Contains(wanted.at)) {
      // Padding that falls off the edge was never to be seen.
      if (wanted.character != U' ') differences.off_grid.push_back(wanted);
      continue;
    }
    if (!HoldsContent(screen, wanted, exact)) {
      differences.content.push_back(wanted);
    }
    if (wanted.style && wanted.style != screen.At(wanted.at).style) {
      differences.style.push_back(wanted);
    }
  }
  return differences;
}

}  // namespace osdkit::internal::kit
