// Layouts with large text on an MS6469, drawn in any order.

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "osdkit/mock.h"
#include "osdkit/widgets.h"
#include "property.h"

namespace osdkit::mock {
namespace {

struct Field {
  Place place;
  std::string text;
  bool large = false;
};
// By rows, and from the left. No two touch.
using Layout = std::vector<std::vector<Field>>;

Layout PickLayout() {
  Layout layout(12);
  const int sparseness = 1 + Pick(3);
  int serial = 0;
  for (int row = 0; row < 12; ++row) {
    if (!OneIn(sparseness)) continue;
    for (int col = Pick(12), width = 2 + Pick(7); col + width <= 24;
         col += width + 1 + Pick(14), width = 2 + Pick(7)) {
      std::string text(width, static_cast<char>('A' + serial % 14));
      text.back() = static_cast<char>('1' + serial++ / 14);
      const Place place =
          OneIn(2) ? Place(row, col)
                   : kBottomRight.Up(11 - row).Left(24 - col - width);
      layout[row].push_back({place, text, OneIn(3)});
    }
  }
  return layout;
}

std::vector<Field> Shuffled(const Layout& layout) {
  std::vector<Field> fields;
  for (const auto& row : layout) {
    for (const Field& field : row) {
      fields.insert(fields.begin() + Pick(1 + static_cast<int>(fields.size())),
                    field);
    }
  }
  return fields;
}

// The words of each row that has any, and a '*' before a double one.
std::vector<std::string> RowsOn(const sim::ChipModel& chip) {
  std::vector<std::string> rows;
  const sim::Screen screen = chip.screen();
  for (int row = 0; row < chip.visible_grid().rows; ++row) {
    std::istringstream words(screen.RowText(row));
    std::string line;
    for (std::string word; words >> word;) line += word + " ";
    if (line.empty()) continue;
    rows.push_back((chip.visible_grid().ColsIn(row) == 12 ? "*" : "") + line);
  }
  return rows;
}

std::vector<std::string> RowsOf(const Layout& layout) {
  auto spare = std::count_if(layout.begin(), layout.end(),
                             [](const auto& row) { return row.empty(); });
  std::vector<std::string> rows;
  for (const auto& row : layout) {
    std::string line;
    bool large = false;
    for (const Field& field : row) {
      line += field.text + " ";
      large |= field.large;
    }
    if (line.empty()) continue;
    const bool doubled = large && line.size() - 1 <= 12 && spare-- > 0;
    rows.push_back((doubled ? "*" : "") + line);
  }
  return rows;
}

void DrawFrame(SimulatedOsdDevice& osd, const Layout& layout, bool is_repeat) {
  const Micros budget(200 << Pick(8));
  osd.Clear();
  for (const Field& field : Shuffled(layout)) {
    const DrawResult result = field.large
                                  ? DrawLarge(osd, field.place, field.text)
                                  : osd.Print(field.place, field.text);
    RC_ASSERT(result == DrawResult());
    if (!OneIn(4)) continue;
    RC_ASSERT(osd.Step(budget).status.ok());
    RC_ASSERT(!is_repeat || RowsOn(osd.board().chip()) == RowsOf(layout));
  }
  RC_ASSERT(osd.Flush().ok());
  RC_ASSERT(RowsOn(osd.board().chip()) == RowsOf(layout));
}

TEST(LargeLayout, ShowsAllTextApartAndIsLargeWhereverThatLosesNothing) {
  CheckProperty(150, [] {
    SimulatedOsdDevice osd("ms6469");
    for (int screens = 0; screens < 3; ++screens) {
      const Layout layout = PickLayout();
      DrawFrame(osd, layout, /*is_repeat=*/false);
      DrawFrame(osd, layout, /*is_repeat=*/true);
    }
    RC_ASSERT(osd.losses().empty());
  });
}

}  // namespace
}  // namespace osdkit::mock
