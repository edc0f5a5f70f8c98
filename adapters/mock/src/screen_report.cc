#include "screen_report.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/types/span.h"
#include "characters.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::internal::kit {
namespace {

constexpr std::size_t kMostDetails = 8;

// One screen of a report.
struct Panel {
  std::string title;
  int cols = 0;
  std::vector<std::u32string> rows;
};

Panel PanelOf(std::string title, Grid grid,
              absl::Span<const WantedCell> cells) {
  Panel panel = {std::move(title), grid.cols, {}};
  for (int row = 0; row < grid.rows; ++row) {
    panel.rows.emplace_back(grid.ColsIn(row), U' ');
  }
  for (const WantedCell& cell : cells) {
    if (!grid.Contains(cell.at)) continue;
    panel.rows[cell.at.row][cell.at.col] =
        Printable(cell.character.value_or(U' '));
  }
  return panel;
}

// A panel's part of a line of the report, and of the line of marks below it.
struct Piece {
  std::string text;
  std::string marks;
};

Piece PieceOf(const Panel& panel, int row, const CellSet& marked) {
  Piece piece;
  if (row < std::ssize(panel.rows)) {
    piece = {"|" + ToText(panel.rows[row]) + "|", " "};
    for (int col = 0; col < std::ssize(panel.rows[row]); ++col) {
      const bool mark = marked.contains({row, col});
      piece.marks.append(ColumnsOf(panel.rows[row][col]), mark ? '^' : ' ');
    }
    piece.marks += ' ';
  }
  const int padding =
      std::max(panel.cols + 2 - static_cast<int>(piece.marks.size()), 0) + 2;
  piece.text.append(padding, ' ');
  piece.marks.append(padding, ' ');
  return piece;
}

void PrintLine(std::string line, std::ostream& out) {
  absl::StripTrailingAsciiWhitespace(&line);
  if (!line.empty()) out << "\n" << line;
}

void PrintPanels(absl::Span<const Panel> panels, const CellSet& marked,
                 std::ostream& out) {
  const std::string margin(4, ' ');
  std::string titles = margin;
  std::string borders = margin;
  int rows = 0;
  for (const Panel& panel : panels) {
    titles += absl::StrFormat("%-*s", panel.cols + 4, panel.title);
    borders += "+" + std::string(panel.cols, '-') + "+  ";
    rows = std::max(rows, static_cast<int>(panel.rows.size()));
  }
  PrintLine(titles, out);
  PrintLine(borders, out);
  for (int row = 0; row < rows; ++row) {
    Piece line = {absl::StrFormat("%3d ", row), margin};
    for (const Panel& panel : panels) {
      const Piece piece = PieceOf(panel, row, marked);
      line.text += piece.text;
      line.marks += piece.marks;
    }
    PrintLine(line.text, out);
    PrintLine(line.marks, out);
  }
  PrintLine(borders, out);
}

using Run = absl::Span<const WantedCell>;

// Cuts `cells` into stretches of neighbours for which `alike` holds.
template <typename Alike>
std::vector<Run> RunsOf(Run cells, Alike alike) {
  std::vector<Run> runs;
  while (!cells.empty()) {
    std::size_t length = 1;
    const Position first = cells.front().at;
    while (length < cells.size() &&
           cells[length].at ==
               Position{first.row, first.col + static_cast<int>(length)} &&
           alike(cells.front(), cells[length])) {
      ++length;
    }
    runs.push_back(cells.subspan(0, length));
    cells.remove_prefix(length);
  }
  return runs;
}

std::string Where(Run run) {
  const Position first = run.front().at;
  std::string where = Describe("row ", first.row, " col ", first.col);
  if (run.size() > 1) where += Describe("-", run.back().at.col);
  return where + ": ";
}

std::string Wanted(Run run) {
  if (run.front().glyph) return Describe(*run.front().glyph);
  if (!run.front().character) return Count(run.size(), "cell");
  std::u32string text;
  for (const WantedCell& cell : run) text += cell.character.value_or(U' ');
  return Quote(ToText(text));
}

std::string Shown(Run run, const mock::Screen& screen) {
  std::u32string text;
  for (const WantedCell& cell : run) text += screen.CharacterAt(cell.at);
  if (text.size() == 1 && (run.front().glyph || text.front() == mock::kIcon)) {
    return Describe(screen.At(run.front().at).glyph);
  }
  return Quote(ToText(text));
}

std::string LackingCharacters(Run run, const Charset& charset) {
  std::u32string lacking;
  for (const WantedCell& cell : run) {
    if (cell.character != mock::kIcon && !GlyphFor(cell, charset)) {
      lacking += *cell.character;
    }
  }
  if (lacking.empty()) return "";
  return Describe("; ", charset, " lacks ", Quote(ToText(lacking)));
}

std::vector<std::string> Details(const Differences& differences,
                                 const mock::Screen& screen) {
  const auto both_text = [](const WantedCell& a, const WantedCell& b) {
    return !a.glyph && !b.glyph;
  };
  const auto same_styles = [&](const WantedCell& a, const WantedCell& b) {
    return a.style == b.style && screen.At(a.at).style == screen.At(b.at).style;
  };
  std::vector<std::string> details;
  for (const Run run : RunsOf(differences.off_grid, both_text)) {
    details.push_back(
        Describe(Where(run), "expected ", Wanted(run), ", off the grid"));
  }
  for (const Run run : RunsOf(differences.content, both_text)) {
    details.push_back(Describe(Where(run), "expected ", Wanted(run), ", shows ",
                               Shown(run, screen),
                               LackingCharacters(run, screen.charset())));
  }
  for (const Run run : RunsOf(differences.style, same_styles)) {
    details.push_back(Describe(Where(run), "expected ", *run.front().style,
                               ", shows ", screen.At(run.front().at).style));
  }
  return details;
}

// The expected cells, with a character for those that name none.
std::vector<WantedCell> WithCharacters(const Expectation& expected,
                                       const mock::Screen& screen) {
  std::vector<WantedCell> cells = expected.cells;
  for (WantedCell& cell : cells) {
    if (cell.character || !screen.grid().Contains(cell.at)) continue;
    cell.character =
        cell.glyph
            ? screen.charset().CharacterOf(*cell.glyph).value_or(mock::kIcon)
            : screen.CharacterAt(cell.at);
  }
  return cells;
}

}  // namespace

void PrintScreen(const mock::Screen& screen, const CellSet& marked,
                 std::ostream& out) {
  PrintPanels({PanelOf("", screen.grid(), CopyOf(screen).cells)}, marked, out);
}

void PrintDifferences(const Expectation& expected, const mock::Screen& screen,
                      const Differences& differences, std::ostream& out) {
  const CellSet marked = differences.Positions();
  if (differences.grid) {
    out << "which has " << screen.grid() << " instead of " << *expected.grid
        << ":";
  } else {
    out << "which differs in " << Count(marked.size(), "cell") << ":";
  }
  PrintPanels({PanelOf("expected", expected.grid.value_or(screen.grid()),
                       WithCharacters(expected, screen)),
               PanelOf("actual", screen.grid(), CopyOf(screen).cells)},
              marked, out);

  const std::vector<std::string> details = Details(differences, screen);
  for (std::size_t i = 0; i < std::min(details.size(), kMostDetails); ++i) {
    out << "\n" << details[i];
  }
  if (details.size() > kMostDetails) {
    out << "\nand " << details.size() - kMostDetails << " more";
  }
}

}  // namespace osdkit::internal::kit
