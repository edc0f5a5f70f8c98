#pragma once

#include <cstdint>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/internal/task.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

// Rewrites the chip in rotation: for each part of the screen, the backend's
// refresh and then the part's cells. It marks no cell as changed, and what a
// failed batch lost waits for the next time round.
class Repaint final : public Task {
 public:
  // `parts` divides the screen's size.
  explicit Repaint(int parts) : parts_(static_cast<std::uint8_t>(parts)) {}

  // Takes on the parts that are due, and lowers `wait` to the next.
  void Tick(Instant now, Micros period, Micros& wait);
  bool owed() const { return owed_ != 0; }

  // Whether to withhold `done` for the repaint's sake. A loop that steps until
  // it is done would otherwise starve it; one with a fixed rate shows, by
  // coming late, that this is of no use, and is not asked again for that part.
  bool AsksForStep() {
    if (plea_ == Plea::kNotMade) plea_ = Plea::kMade;
    return plea_ == Plea::kMade;
  }

  Work Prepare(Engine& engine) override;
  void OnChipReset(Engine& engine) override;

 private:
  enum class Plea : std::uint8_t { kNotMade, kMade, kIgnored };

  std::uint8_t parts_;
  std::uint8_t owed_ = 0;
  Plea plea_ = Plea::kNotMade;
  // The next item of the refresh, and the next cell.
  std::uint8_t item_ = 0;
  std::uint16_t cursor_ = 0;
  Pause step_interval_{};
  Instant last_step_;
  Pacer pacer_;
};

}  // namespace osdkit::internal
