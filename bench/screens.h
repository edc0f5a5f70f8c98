// The workloads as whole screens, and the ways in which an application might
// draw them.

#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "osdkit/cell.h"
#include "osdkit/device.h"

namespace osdkit::bench {

inline constexpr int kRows = 16;
inline constexpr int kCols = 30;

constexpr Position PositionOf(int address) {
  return {address / kCols, address % kCols};
}

// In address order.
using Screen = std::array<Cell, kRows * kCols>;

inline constexpr std::array<const char*, 6> kWorkloads = {
    "hud", "clock", "menu", "scatter", "page2", "full"};

Screen BlankScreen();

// A blank screen, then the screen after each frame of bench/workloads/`name`,
// played `times` over. Throws std::runtime_error if it cannot be read.
std::vector<Screen> LoadScreens(std::string_view name, int times = 1);

enum class Drawing {
  // Only the cells that differ from the last screen.
  kChanges,
  // Clear(), then all that is not blank.
  kClearAndRedraw,
  // Every cell twice, first with a wrong glyph, so that all are sent by a
  // device without a sent copy.
  kDefeatDiffing,
};

// Translates cells as `osdkit play` does, and leaves out what lies outside the
// device's grid.
void Draw(OsdDevice& osd, const Screen& last, const Screen& next,
          Drawing drawing = Drawing::kChanges);

}  // namespace osdkit::bench
