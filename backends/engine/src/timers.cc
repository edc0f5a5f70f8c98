#include "osdkit/internal/timers.h"

namespace osdkit::internal {

bool Pacer::Take(Instant now, Micros period, Micros backlog) {
  const Micros early = due_ - now;
  // Far too early means a shortened period, or a pause of half the clock's
  // turn.
  const bool lost_track = early > 2 * period || early < -backlog;
  if (lost_track) {
    due_ = now + (period - backlog);
  } else if (early > period / 8) {
    return false;
  }
  due_ = due_ + period;
  return true;
}

}  // namespace osdkit::internal
