// The workloads as whole screens, and the ways in which an application might
// draw them.

#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/cell.h"
#include "osdkit/device.h"

namespace osdkit::bench {

inline constexpr int kRows = 16;
inline constexpr int kCols = 30;

// In address order.
using Screen = std::array<Cell, kRows * kCols>;

inline constexpr std::array<const char*, 6> kWorkloads = {
    "hud", "clock", "menu", "scatter", "page2", "full"};

Screen BlankScreen();

// A blank screen, then the screen after each frame of bench/workloads/`name`,
// played `times` over. Throws std::runtime_error if it cannot be read.
std::vector<Screen> LoadScreens(std::string_view name, int times = 1);

// Neighbours in a row that one call can draw.
struct Run {
  Position first;
  Style style;
  std::vector<Glyph> glyphs;
  // Some printable ASCII character for each glyph.
  std::string text = {};
};

// All of `screen` that is not blank.
std::vector<Run> RunsOf(const Screen& screen);

enum class Drawing {
  // Only the cells that differ from the last screen.
  kChanges,
  // Clear(), then all that is not blank.
  kClearAndRedraw,
  // Every cell twice, first with a wrong glyph, so that all are sent.
  kDefeatDiffing,
};

// Translates cells as `osdkit play` does, and leaves out what lies outside the
// device's grid.
void Draw(OsdDevice& osd, const Screen& last, const Screen& next,
          Drawing drawing = Drawing::kChanges);

}  // namespace osdkit::bench
