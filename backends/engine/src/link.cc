#include "osdkit/internal/link.h"

#include <algorithm>

namespace osdkit::internal {

void Link::UseBus(const Capabilities& chip, Hertz max_clock) {
  const BusProfile profile = flight_.bus().profile();
  writer_.SetBus(profile, max_clock);
  can_read_ = CanRead(chip, profile);
}

void Link::Hold(Micros32 length) {
  // The reading may be nearly a microsecond old.
  hold_.Start(now(), std::max(length + Micros32(1), hold_.length()));
}

}  // namespace osdkit::internal
