#pragma once

#include "osdkit/capabilities.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// The fixed waits of a 7456, and the earliest that polling a store is of use.
struct Timings7456 {
  Micros power_on;
  Micros reset;
  Micros clear;
  Micros display_off;
  Micros display_on;
  Micros load;
  Micros store;
  Micros shortest_store;
};

// All that the family's driver knows of the chip in hand.
struct Chip7456 {
  const Capabilities& capabilities;
  Timings7456 timings;

  constexpr bool has_second_page() const {
    return capabilities.Has(Feature::kSecondGlyphPage);
  }
};

}  // namespace osdkit::internal
