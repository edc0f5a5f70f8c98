// How the host feeds frames to count_frames.cc, a word at a time.

#pragma once

#include <cstdint>

namespace osdkit::bench {

enum class Action : std::uint32_t {
  // Both queue a call. Its characters or glyphs follow, filled up to a word.
  kPrint,
  kPut,
  // Queues Clear(), which goes before the other calls.
  kClear,
  // Makes the queued calls and flushes. Outputs the SysTick ticks of each half.
  kCountFrame,
  // The same for the next frame of instruments.h.
  kCountInstruments,
  // Makes the queued calls and, with upkeep, steps for a frame's time and until
  // the device is done. Outputs the ticks of Present() and of the dearest step.
  kCountSteps,
};

struct Order {
  Action action : 3 = Action::kPrint;
  std::uint32_t row : 4 = 0;
  std::uint32_t col : 5 = 0;
  std::uint32_t length : 5 = 0;
  std::uint32_t blink : 1 = 0;
  std::uint32_t invert : 1 = 0;
  std::uint32_t grey_background : 1 = 0;
  std::uint32_t unused : 12 = 0;
};

// In a frame, of either kind.
inline constexpr int kMostCalls = 64;

}  // namespace osdkit::bench
