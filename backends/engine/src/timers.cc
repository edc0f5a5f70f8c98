#include "osdkit/internal/timers.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {

int Pacer::Take(Instant now, Micros32 period, int most, Micros32& wait) {
  const auto length = static_cast<std::uint32_t>(period.count());
  if (length == 0) return 0;
  // Unsigned, so that a shortened period or a very long pause counts as late.
  std::uint32_t count =
      (now.micros - due_.micros + length + length / 8) / length;
  due_.micros += count * length;
  if (count > static_cast<std::uint32_t>(most)) {
    count = most;
    due_ = now + period;
  }
  wait = std::min<Micros32>(wait, due_ - now);
  return static_cast<int>(count);
}

}  // namespace osdkit::internal
