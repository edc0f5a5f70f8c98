#include "osdkit/sim/sim_clock.h"

#include <chrono>
#include <cstdint>

#include "osdkit/sim/sim_bus.h"

namespace osdkit::sim {

Instant SimClock::InstantAt(Time time) const {
  const auto micros = std::chrono::floor<std::chrono::microseconds>(time);
  return {start_.micros + static_cast<std::uint32_t>(micros.count())};
}

void SimClock::AdvanceTo(Time time) {
  if (time > time_) time_ = time;
  for (SimBus* bus : buses_) bus->CatchUp();
}

}  // namespace osdkit::sim
