#include "osdkit/sim/sim_pins.h"

namespace osdkit::sim {

Status SimResetPin::Set(Level level) {
  chip_.AdvanceTo(clock_.time());
  chip_.SetResetPin(level);
  return {};
}

std::optional<Instant> SimVsyncPin::LastFall() {
  chip_.AdvanceTo(clock_.time());
  if (const std::optional<Time> fall = chip_.LastVsync()) {
    last_fall_ = clock_.InstantAt(*fall);
  }
  return last_fall_;
}

}  // namespace osdkit::sim
