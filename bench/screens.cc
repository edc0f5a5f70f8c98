#include "screens.h"

#include <stdexcept>
#include <string>

#include "osdkit/workloads/replay.h"
#include "osdkit/workloads/workload.h"

namespace osdkit::bench {
namespace {

using workloads::kBlankCell;

Position PositionOf(int address) { return {address / kCols, address % kCols}; }

}  // namespace

Screen BlankScreen() {
  Screen screen;
  screen.fill(kBlankCell);
  return screen;
}

std::vector<Screen> LoadScreens(std::string_view name, int times) {
  const absl::StatusOr<workloads::Workload> workload = workloads::LoadWorkload(
      OSDKIT_WORKLOADS_DIR "/" + std::string(name) + ".frames");
  if (!workload.ok()) throw std::runtime_error(workload.status().ToString());

  Screen screen = BlankScreen();
  std::vector<Screen> screens = {screen};
  for (int frame = 0; frame < times * workload->frames(); ++frame) {
    for (const auto& change : workload->Frame(frame % workload->frames())) {
      screen.at(change.row * kCols + change.col) = change.cell;
    }
    screens.push_back(screen);
  }
  return screens;
}

std::vector<Run> RunsOf(const Screen& screen) {
  std::vector<Run> runs;
  for (int address = 0; address < kRows * kCols; ++address) {
    const Cell cell = screen[address];
    if (cell == kBlankCell) continue;
    const bool continues = address % kCols != 0 &&
                           screen[address - 1] != kBlankCell &&
                           screen[address - 1].style == cell.style;
    if (!continues) runs.push_back({PositionOf(address), cell.style, {}});
    runs.back().glyphs.push_back(cell.glyph);
    runs.back().text +=
        static_cast<char>('!' + CodeOf(cell.glyph) % ('~' - ' '));
  }
  return runs;
}

void Draw(OsdDevice& osd, const Screen& last, const Screen& next,
          Drawing drawing) {
  if (drawing == Drawing::kClearAndRedraw) osd.Clear();
  for (int address = 0; address < kRows * kCols; ++address) {
    const Position position = PositionOf(address);
    const Cell unless_it_is =
        drawing == Drawing::kChanges ? last[address] : kBlankCell;
    if (drawing != Drawing::kDefeatDiffing && next[address] == unless_it_is) {
      continue;
    }
    if (!osd.grid().Contains(position)) continue;
    const Cell cell = workloads::Translate(next[address], osd.capabilities());
    if (drawing == Drawing::kDefeatDiffing) {
      osd.Put(position, static_cast<Glyph>(CodeOf(cell.glyph) ^ 1), cell.style);
    }
    osd.Put(position, cell.glyph, cell.style);
  }
}

}  // namespace osdkit::bench
