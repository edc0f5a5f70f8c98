#include <cstddef>
#include <string>
#include <vector>

#include "characters.h"
#include "osdkit/internal/golden_file.h"

namespace osdkit::internal::kit {
namespace {

std::string Frame(const Expectation& screen) {
  std::vector<std::u32string> rows(screen.grid->rows);
  for (const WantedCell& cell : screen.cells) {
    rows[cell.at.row] += *cell.character;
  }
  const std::string border = "+" + std::string(screen.grid->cols, '-') + "+\n";
  std::string text = border;
  for (const std::u32string& row : rows) {
    text += Describe("|", ToText(row), "|\n");
  }
  return text + border;
}

std::string StyleNotes(const std::vector<WantedCell>& cells) {
  std::string notes;
  for (std::size_t first = 0, end = 0; first < cells.size(); first = end) {
    const WantedCell& cell = cells[first];
    while (end < cells.size() && cells[end].at.row == cell.at.row &&
           cells[end].style == cell.style) {
      ++end;
    }
    if (cell.style == Style()) continue;
    notes += Describe("row ", cell.at.row, " col ", cell.at.col);
    if (end - first > 1) notes += Describe("-", cells[end - 1].at.col);
    notes += Describe(" ", *cell.style, "\n");
  }
  return notes;
}

std::string GlyphNotes(const std::vector<WantedCell>& cells) {
  std::string notes;
  for (const WantedCell& cell : cells) {
    if (!cell.glyph) continue;
    notes += Describe("row ", cell.at.row, " col ", cell.at.col, " ",
                      *cell.glyph, "\n");
  }
  return notes;
}

}  // namespace

std::string FormatGolden(const Expectation& screen) {
  return Describe(kGoldenMagic, " ", kGoldenVersion, "\n", Frame(screen),
                  StyleNotes(screen.cells), GlyphNotes(screen.cells));
}

}  // namespace osdkit::internal::kit
