#pragma once

#include <cstdint>

#include "osdkit/status.h"

namespace osdkit::internal {

class Engine;

// A task's place in the order in which the engine asks for work.
enum class Rank : std::uint8_t {
  kStartUp,
  kCheck,
  kSettings,
  kJob,
  kCells,
  kReload,
  kRepaint,
};
inline constexpr int kRanks = static_cast<int>(Rank::kRepaint) + 1;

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

// One of a backend's duties.
class Task {
 public:
  // Adds what fits to the engine's batch, which may hold the bytes of earlier
  // tasks. A task that adds any is one of the batch's owners.
  virtual Work Prepare(Engine& engine) = 0;

  // Its batch went out. A failure ends the step.
  virtual Cause OnSent(Engine& /*engine*/) { return Cause::kOk; }

  // Any part of its batch may have gone out. Start-up is told so of every
  // batch. A job and a reload are told of whatever else cuts them off, too.
  virtual void OnFailed(Engine& /*engine*/, const Status& /*why*/) {}

  // The chip has been started, and has forgotten all that it was told.
  virtual void OnChipReset(Engine& /*engine*/) {}

 protected:
  ~Task() = default;
};

}  // namespace osdkit::internal
