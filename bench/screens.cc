#include "screens.h"

#include <stdexcept>
#include <string>

#include "osdkit/workloads/replay.h"
#include "osdkit/workloads/workload.h"

namespace osdkit::bench {

using workloads::kBlankCell;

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
