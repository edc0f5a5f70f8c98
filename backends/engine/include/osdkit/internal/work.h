#pragma once

#include <cstdint>

namespace osdkit::internal {

// What a task has left once the batch is sent. After any answer but kNone the
// batch is closed, and later tasks wait.
enum class Work : std::uint8_t {
  // Nothing, until the engine is woken.
  kNone,
  // More. If it added nothing to an empty batch, the budget is spent.
  kMore,
  // The same, but of upkeep, which only a waiting call waits for.
  kMoreUpkeep,
  // It began a wait, or gave an earlier task work: ask them all again.
  kAgain,
  // The caller has what it was waiting for.
  kDone,
  // The chip is missing, and it is not yet time to look for it.
  kChipMissing,
};

// Whether the settings may turn the overlay on.
enum class Overlay : std::uint8_t {
  kAsWanted,
  // Not before every cell has been written.
  kUnpainted,
  // They must turn it off, for work on character memory.
  kHiddenForGlyphs,
};

}  // namespace osdkit::internal
