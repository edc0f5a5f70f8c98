#include "frames.h"

#include <algorithm>
#include <cstddef>
#include <stdexcept>

#include "osdkit/workloads/replay.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

constexpr int kFramesOfNothing = 100;

// A workload's screen as one chip and charset have it.
struct Lettered {
  Screen cells;
  std::string text;
};

std::string AlphabetOf(const Charset& charset) {
  std::string alphabet;
  for (char character = '!'; character <= '~'; ++character) {
    if (charset.Find(character)) alphabet += character;
  }
  return alphabet;
}

Lettered Letter(const Screen& screen, const Application& application,
                const Capabilities& chip) {
  const std::string alphabet = AlphabetOf(*application.charset);
  Lettered lettered;
  for (int address = 0; address < kRows * kCols; ++address) {
    const Cell cell = chip.pal_grid.Contains(PositionOf(address))
                          ? screen[address]
                          : workloads::kBlankCell;
    const char character = cell == workloads::kBlankCell
                               ? ' '
                               : alphabet[CodeOf(cell.glyph) % alphabet.size()];
    lettered.text += character;
    lettered.cells[address] = workloads::Translate(cell, chip);
    if (application.calls == Calls::kPrint) {
      lettered.cells[address].glyph =
          application.charset->FindNearest(character).value();
    }
  }
  return lettered;
}

template <typename Predicate>
std::vector<Run> RunsWhere(const Lettered& screen, Predicate wanted) {
  std::vector<Run> runs;
  for (int address = 0; address < kRows * kCols; ++address) {
    if (!wanted(address)) continue;
    const Cell cell = screen.cells[address];
    const bool continues = address % kCols != 0 && wanted(address - 1) &&
                           screen.cells[address - 1].style == cell.style;
    if (!continues) runs.push_back({PositionOf(address), cell.style, {}, {}});
    runs.back().glyphs.push_back(cell.glyph);
    runs.back().text += screen.text[address];
  }
  return runs;
}

std::vector<Run> AllRuns(const Lettered& screen) {
  return RunsWhere(screen, [&](int at) { return screen.text[at] != ' '; });
}

std::vector<Run> ChangedRuns(const Lettered& last, const Lettered& next) {
  std::vector<Run> runs = RunsWhere(next, [&](int at) {
    return next.text[at] == ' ' && last.text[at] != ' ';
  });
  const std::vector<Run> before = AllRuns(last);
  for (const Run& run : AllRuns(next)) {
    if (std::ranges::find(before, run) == before.end()) runs.push_back(run);
  }
  return runs;
}

Place FromNearestCorner(const Run& run, Grid grid) {
  const Position first = run.place.Resolve(grid);
  const Place corner(
      first.row < grid.rows / 2 ? Vertical::kTop : Vertical::kBottom,
      first.col < grid.cols / 2 ? Horizontal::kLeft : Horizontal::kRight);
  const Position there =
      corner.Resolve(grid, static_cast<int>(run.text.size()));
  return corner.Down(first.row - there.row).Right(first.col - there.col);
}

}  // namespace

std::vector<Frame> FramesOf(const Application& application,
                            const Capabilities& chip) {
  const std::vector<Screen> screens =
      application.workload != nullptr
          ? LoadScreens(application.workload)
          : std::vector<Screen>(1 + kFramesOfNothing, BlankScreen());
  std::vector<Frame> frames;
  Lettered last = Letter(screens[0], application, chip);
  for (std::size_t i = 1; i < screens.size(); ++i) {
    const Lettered next = Letter(screens[i], application, chip);
    frames.push_back({application.redraw == Redraw::kEverything
                          ? AllRuns(next)
                          : ChangedRuns(last, next),
                      next.cells});
    last = next;
    if (application.placing == Placing::kByCell) continue;
    for (Run& run : frames.back().runs) {
      run.place = FromNearestCorner(run, chip.pal_grid);
    }
  }
  return frames;
}

void RequireShows(const sim::ChipModel& chip, const Frame& frame, Grid grid,
                  const Charset& charset) {
  const Cell blank = {charset.blank()};
  const Cell space = {charset.FindNearest(' ').value_or(charset.blank())};
  for (int address = 0; address < kRows * kCols; ++address) {
    if (!grid.Contains(PositionOf(address))) continue;
    const Cell shown = chip.cell(PositionOf(address));
    const Cell wanted = frame.shown[address];
    if (shown != wanted && !(shown == blank && wanted == space)) {
      throw std::runtime_error("the picture is wrong");
    }
  }
  RequireNoRuleBroken(chip);
}

}  // namespace osdkit::bench
