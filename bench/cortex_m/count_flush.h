// How the host feeds a workload to count_flush.cc, a word at a time.

#pragma once

#include <cstdint>

namespace osdkit::bench {

struct DrawCommand {
  std::uint32_t row : 4 = 0;
  std::uint32_t col : 5 = 0;
  std::uint32_t glyph : 9 = 0;
  std::uint32_t blink : 1 = 0;
  std::uint32_t invert : 1 = 0;
  std::uint32_t grey_background : 1 = 0;
  // Draws nothing: flushes, and outputs the SysTick ticks that it took.
  std::uint32_t flush : 1 = 0;
  std::uint32_t unused : 10 = 0;
};

}  // namespace osdkit::bench
