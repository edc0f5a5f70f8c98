#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "osdkit/internal/durations.h"

namespace osdkit::internal {

// The steps for which upkeep leaves a shared port alone. A batch that a step
// leaves running has the port when the devices that are served next ask for it,
// and a check is due in every frame.
//
// A step that finds such a batch earns a rest, so a device that had to wait
// leaves more to those behind it. Rests go 1, 2, 1, 3, 1, 2, 1, 4, as devices
// with even ones could fall into step and fill every frame between them.
class PortRest {
 public:
  void OnBatchStarted() { steps_ = 0; }

  // For a step that finds a batch of this age left on the port, and for others.
  void OnBatchFound(Micros32 age) {
    // Polls in quick succession have kept no one waiting for a frame.
    if (age < steps_ * kLeastAgePerRest) return;
    const int earned = 1 + std::countr_zero(++turn_ | kLongestRest);
    steps_ = static_cast<std::uint8_t>(std::min(steps_ + earned, UINT8_MAX));
  }
  void OnOtherStep() {
    if (steps_ != 0) --steps_;
  }

  bool owed() const { return steps_ != 0; }

 private:
  static constexpr Micros32 kLeastAgePerRest{5'000};
  // Of five steps.
  static constexpr unsigned kLongestRest = 1U << 4;

  std::uint8_t steps_ = 0;
  std::uint8_t turn_ = 0;
};

}  // namespace osdkit::internal
