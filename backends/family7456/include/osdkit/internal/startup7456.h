#pragma once

#include <cstdint>

#include "osdkit/font.h"
#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/chip7456.h"
#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::internal {

// Brings a 7456 from any state, even the middle of a run or a glyph, to a known
// one: idle, or reset and tested with an empty screen.
class Startup7456 {
 public:
  enum class Goal : std::uint8_t {
    // Reset and test the chip, waiting for it while it is busy.
    kStart,
    // The same, but a busy chip is no chip: a flush must not wait for it.
    kReprobe,
    // Only wait until the chip listens and is idle.
    kIdle,
  };

  // Sends `escapes` lone FF bytes first, of which a glyph load can take 54.
  void Begin(Goal goal, int escapes = kGlyphBytes);
  void Stop() { running_ = false; }

  bool running() const { return running_; }
  Goal goal() const { return goal_; }

  // Adds the next batch.
  void Prepare(BatchWriter& writer);

  // Moves on. After a failure the caller stops it or begins it anew.
  Cause OnSent(BusDevice& device, const Chip7456& chip);

  // What a finished start found.
  Stat status() const { return status_; }
  Osdbl black_level() const { return black_level_; }
  Dialect dialect() const { return dialect_; }

 private:
  Cause OnStatus(BusDevice& device);
  void Advance(const BusDevice& device);

  bool running_ = false;
  Goal goal_ = Goal::kStart;
  // The script's steps that begin and end the batch.
  std::uint8_t first_ = 0;
  std::uint8_t last_ = 0;
  std::uint8_t escapes_left_ = 0;
  std::uint8_t escapes_sent_ = 0;
  std::uint8_t busy_polls_ = 0;
  PresencePoll presence_;
  Stat status_{0};
  Osdbl black_level_{0};
  Dialect dialect_ = Dialect::kPlain;
};

}  // namespace osdkit::internal
