#include "osdkit/mock/matchers.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "characters.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/screen_expectation.h"
#include "screen_matcher.h"
#include "screen_report.h"

namespace osdkit::mock {
namespace {

namespace kit = internal::kit;
using internal::Quote;
using kit::Describe;
using kit::Expectation;
using kit::WantedCell;

using Lines = std::vector<std::u32string>;
using Expect = std::function<Expectation(const Screen&)>;

constexpr std::size_t kLongestQuote = 120;

bool Judge(const Expectation& expected, const Screen& screen,
           std::ostream* out) {
  const kit::Differences differences = kit::Compare(expected, screen);
  if (out == nullptr) return differences.empty();
  if (!differences.empty()) {
    kit::PrintDifferences(expected, screen, differences, *out);
    return false;
  }
  kit::CellSet found;
  for (const WantedCell& cell : expected.cells) {
    if (cell.character != U' ') found.insert(cell.at);
  }
  kit::PrintScreen(screen, found, *out << "which shows:");
  return true;
}

ScreenMatcher Expecting(std::string description, std::string negation,
                        Expect expect) {
  return kit::MakeMatcher(
      std::move(description), std::move(negation),
      [expect = std::move(expect)](const TestDevice& osd, std::ostream* out) {
        const Screen screen = osd.shown();
        return Judge(expect(screen), screen, out);
      });
}

ScreenMatcher Showing(const std::string& what, Expect expect) {
  return Expecting("shows " + what, "does not show " + what, std::move(expect));
}

// For arguments with which a matcher could not fail.
ScreenMatcher Misused(const std::string& why) {
  ADD_FAILURE() << why;
  return kit::MakeMatcher(
      why, why, [](const TestDevice&, std::ostream*) { return false; });
}

std::string Styled(std::string what, std::optional<Style> style) {
  return style ? Describe(what, " (", *style, ")") : std::move(what);
}

bool IsEmpty(const Lines& lines) {
  return std::all_of(lines.begin(), lines.end(),
                     [](const std::u32string& line) { return line.empty(); });
}

// Spaces may fall off the grid, so a matcher for nothing else would always
// pass.
Expectation OffGrid(Position position) { return {.cells = {{.at = position}}}; }

Expectation TextAt(const Place& place, std::string_view text,
                   std::optional<Style> style, Grid grid) {
  if (!grid.Contains(place.Resolve(grid)) && internal::Trim(text).empty()) {
    return OffGrid(place.Resolve(grid));
  }
  Expectation expected;
  for (const auto& [at, character] : kit::LayOut(place, text, grid)) {
    expected.cells.push_back(
        {.at = at, .character = character, .style = style});
  }
  return expected;
}

void AddRow(int row, std::u32string text, Grid grid, Expectation& expected) {
  text.resize(std::max<std::size_t>(text.size(), grid.ColsIn(row)), U' ');
  for (int col = 0; col < std::ssize(text); ++col) {
    expected.cells.push_back({.at = {row, col}, .character = text[col]});
  }
}

// The rows between their bars, or nothing if the text is not written so.
std::optional<Lines> Unframe(const Lines& lines) {
  Lines rows;
  for (const std::u32string& line : lines) {
    const std::size_t first = line.find_first_not_of(U" \t");
    const std::size_t last = line.find_last_not_of(U" \t");
    if (first == line.npos) continue;
    if (line[first] == '+' && line.find_first_not_of(U" \t+-") == line.npos) {
      continue;
    }
    if (first == last || line[first] != '|' || line[last] != '|') return {};
    rows.push_back(line.substr(first + 1, last - first - 1));
  }
  return rows.empty() ? std::nullopt : std::optional(rows);
}

// Where the text is, or else where most of it is, if that is at least half.
std::optional<Expectation> FindText(std::string_view text,
                                    std::optional<Style> style,
                                    const Screen& screen) {
  std::optional<Expectation> nearest;
  std::ptrdiff_t best_score = 0;
  for (const WantedCell& start : kit::CopyOf(screen).cells) {
    Expectation here = TextAt(start.at, text, style, screen.grid());
    const kit::Differences differences = kit::Compare(here, screen);
    if (differences.empty()) return here;
    const auto ink = [](const std::vector<WantedCell>& cells) {
      return std::count_if(cells.begin(), cells.end(), [](const auto& cell) {
        return cell.character != U' ';
      });
    };
    const auto score =
        ink(here.cells) - ink(differences.content) - ink(differences.off_grid);
    if (score > best_score && 2 * score >= ink(here.cells)) {
      best_score = score;
      nearest = std::move(here);
    }
  }
  return nearest;
}

}  // namespace

ScreenMatcher ShowsTextAt(const Place& place, std::string_view text,
                          std::optional<Style> style) {
  if (IsEmpty(kit::LinesOf(text))) return Misused("ShowsTextAt() needs text");
  return Showing(
      Describe(Styled(Quote(text, kLongestQuote), style), " at ", place),
      [place, text = std::string(text), style](const Screen& screen) {
        return TextAt(place, text, style, screen.grid());
      });
}

ScreenMatcher ShowsText(std::string_view text, std::optional<Style> style) {
  if (IsEmpty(kit::LinesOf(text))) return Misused("ShowsText() needs text");
  const std::string what = Styled(Quote(text, kLongestQuote), style);
  return kit::MakeMatcher(
      "shows " + what + " anywhere", "shows " + what + " nowhere",
      [text = std::string(text), style](const TestDevice& osd,
                                        std::ostream* out) {
        const Screen screen = osd.shown();
        if (const auto nearest = FindText(text, style, screen)) {
          return Judge(*nearest, screen, out);
        }
        if (out != nullptr) {
          kit::PrintScreen(screen, {}, *out << "which shows nothing like it:");
        }
        return false;
      });
}

ScreenMatcher ShowsRow(int row, std::string_view text) {
  const Lines lines = kit::LinesOf(text);
  if (lines.size() > 1) return Misused("ShowsRow() takes one line of text");
  return Showing(Describe(Quote(text, kLongestQuote), " as row ", row),
                 [row, line = lines.front()](const Screen& screen) {
                   if (!screen.grid().Contains({row, 0})) {
                     return OffGrid({row, 0});
                   }
                   Expectation expected;
                   AddRow(row, line, screen.grid(), expected);
                   return expected;
                 });
}

ScreenMatcher ShowsScreen(std::string_view text) {
  if (text.starts_with('\n')) text.remove_prefix(1);
  const Lines lines = kit::LinesOf(text);
  return Showing("the given screen", [rows = Unframe(lines).value_or(lines)](
                                         const Screen& screen) {
    const auto given = static_cast<int>(rows.size());
    Expectation expected;
    for (int row = 0; row < std::max(given, screen.grid().rows); ++row) {
      AddRow(row, row < given ? rows[row] : U"", screen.grid(), expected);
    }
    return expected;
  });
}

ScreenMatcher ShowsScreen(const Screen& screen) {
  return Showing("the given screen",
                 [copy = kit::CopyOf(screen)](const Screen&) { return copy; });
}

ScreenMatcher ShowsGlyphAt(const Place& place, Glyph glyph,
                           std::optional<Style> style) {
  return Showing(Describe(Styled(Describe(glyph), style), " at ", place),
                 [=](const Screen& screen) {
                   const Position at = place.Resolve(screen.grid());
                   return Expectation{
                       .cells = {{.at = at, .glyph = glyph, .style = style}}};
                 });
}

ScreenMatcher HasStyleAt(const Place& place, Style style, int width) {
  constexpr int kWidest = 255;
  if (width < 1 || width > kWidest) {
    return Misused("HasStyleAt() needs a width of 1 to 255");
  }
  const std::string what =
      Describe(style, " in ", kit::Count(width, "cell"), " at ", place);
  return Expecting("is " + what, "is not " + what, [=](const Screen& screen) {
    const Position first = place.Resolve(screen.grid(), width);
    Expectation expected;
    for (int col = first.col; col < first.col + width; ++col) {
      expected.cells.push_back({.at = {first.row, col}, .style = style});
    }
    return expected;
  });
}

ScreenMatcher IsBlank() {
  return Expecting("is blank", "is not blank", [](const Screen& screen) {
    return kit::CopyOf(Screen(screen.grid(), screen.charset()));
  });
}

ScreenMatcher IsBlank(const Place& corner, const Place& opposite_corner) {
  const std::string what =
      Describe("blank from ", corner, " to ", opposite_corner);
  return Expecting("is " + what, "is not " + what, [=](const Screen& screen) {
    const Grid grid = screen.grid();
    const Position a = corner.Resolve(grid);
    const Position b = opposite_corner.Resolve(grid);
    if (!grid.Contains(a)) return OffGrid(a);
    if (!grid.Contains(b)) return OffGrid(b);
    Expectation expected = kit::CopyOf(Screen(grid, screen.charset()));
    std::erase_if(expected.cells, [&](const WantedCell& cell) {
      const auto [row, col] = cell.at;
      return row < std::min(a.row, b.row) || row > std::max(a.row, b.row) ||
             col < std::min(a.col, b.col) || col > std::max(a.col, b.col);
    });
    return expected;
  });
}

}  // namespace osdkit::mock
