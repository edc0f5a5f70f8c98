#pragma once

#include <cstdint>

#include "osdkit/clock.h"
#include "osdkit/health.h"
#include "osdkit/internal/cell_writer.h"
#include "osdkit/internal/link.h"
#include "osdkit/internal/screen_buffer.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

// Rewrites the chip in rotation: for each part of the screen, the backend's
// refresh and then the part's cells. It marks no cell as changed, and what a
// failed batch lost waits for the next time round.
class Repaint {
 public:
  // `parts` divides the screen's size.
  explicit Repaint(int parts) : parts_(static_cast<std::uint8_t>(parts)) {}

  // Zero for none.
  Micros32 period() const { return period_; }
  void SetPeriod(Micros32 period) {
    period_ = period;
    if (period == Micros32::zero()) owed_ = 0;
  }
  // A whole round, which begins with the screen's first part.
  void OweAll() {
    owed_ = parts_;
    item_ = 0;
    cursor_ = 0;
  }

  // Takes on the parts that are due, and lowers `wait` to the next.
  void Tick(Instant now, Micros32& wait);
  bool owed() const { return owed_ != 0; }
  // How soon the next step may come, as far as the last ones tell.
  Micros32 step_interval() const { return Micros32(step_interval_us_); }

  // Whether to withhold `done` for the repaint's sake. A loop that steps until
  // it is done would otherwise starve it; one with a fixed rate shows, by
  // coming late, that this is of no use, and is not asked again for that part.
  bool AsksForStep() {
    if (plea_ == Plea::kNotMade) plea_ = Plea::kMade;
    return plea_ == Plea::kMade;
  }

  Work Prepare(const Link& link, ScreenBuffer& screen, CellWriter& writer);
  // The chip has just been painted, or is about to be.
  void Restart(Instant now);

 private:
  enum class Plea : std::uint8_t { kNotMade, kMade, kIgnored };

  Micros32 part_period() const {
    return Micros32(Quotient(period_.count(), parts_));
  }

  std::uint8_t parts_;
  std::uint8_t owed_ = 0;
  Plea plea_ = Plea::kNotMade;
  // The next item of the refresh, and the next cell.
  std::uint8_t item_ = 0;
  std::uint16_t cursor_ = 0;
  std::uint16_t step_interval_us_ = 0;
  Micros32 period_ = Upkeep().repaint_period;
  Instant last_step_;
  Pacer pacer_;
};

}  // namespace osdkit::internal
