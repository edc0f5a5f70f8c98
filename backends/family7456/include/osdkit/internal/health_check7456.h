#pragma once

#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/task.h"

namespace osdkit::internal {

// Reads VM0, which a reset changes, and STAT for the video monitor and for the
// blanking gate. Its bytes open the batch, and later tasks share their select.
class HealthCheck7456 final : public Task {
 public:
  static constexpr int kMostBytes = 2 * kAccessBytes;

  void ReadVsyncNext() { vsync_wanted_ = true; }

  Work Prepare(Engine& engine) override;
  Cause OnSent(Engine& engine) override;

 private:
  bool vsync_wanted_ = false;
  // What the batch reads, and for whom.
  bool for_reset_ = false;
  bool for_video_ = false;
  bool for_vsync_ = false;
};

}  // namespace osdkit::internal
