#pragma once

#include <cstdint>

#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/chip7456.h"
#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/timers.h"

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

  bool running() const { return phase_ != Phase::kDone; }
  Goal goal() const { return goal_; }

  // Adds the next batch, if it fits.
  void Prepare(BatchWriter& writer);

  // Moves on. A failure ends the run.
  Cause OnSent(BusDevice& device, const Chip7456& chip);

  // What a finished start found.
  Stat status() const { return status_; }
  Osdbl black_level() const { return black_level_; }
  Dialect dialect() const { return dialect_; }

 private:
  enum class Phase : std::uint8_t {
    kEndRun,
    kAwaitIdle,
    kReset,
    kAwaitReset,
    kIdentify,
    kTestWrites,
    kTestReads,
    kClear,
    kDone,
  };

  Cause Advance(BusDevice& device, const Chip7456& chip);
  Cause OnStatus(BusDevice& device);
  Cause OnIdentity(const std::uint8_t* answers, const Chip7456& chip);
  Cause OnTestRead(const std::uint8_t* answers);
  void Enter(Phase phase);

  Timer deadline_;
  PresencePoll presence_;
  Phase phase_ = Phase::kDone;
  Goal goal_ = Goal::kStart;
  // The escapes that are left, or the test's step.
  std::uint8_t count_ = 0;
  std::uint8_t escapes_sent_ = 0;
  Stat status_{0};
  Osdbl black_level_{0};
  Dialect dialect_ = Dialect::kPlain;
  bool wrong_chip_ = false;
};

}  // namespace osdkit::internal
