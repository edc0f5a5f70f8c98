#pragma once

#include <string_view>

#include "osdkit/internal/device7456.h"

namespace osdkit {
namespace internal {

struct Max7456Traits {
  static constexpr auto kDescription = Describe7456(
      boost::hana::make_pair(trait::kName, std::string_view("max7456")),
      boost::hana::make_pair(
          trait::kTimings,
          Timings7456{
              .power_on = Micros(OSDKIT_MAX7456_POWER_ON_WAIT_US),
              .reset = Micros(OSDKIT_MAX7456_RESET_WAIT_US),
              .clear = Micros(OSDKIT_MAX7456_CLEAR_WAIT_US),
              .display_off = {},
              .display_on = {},
              .load = Micros(OSDKIT_MAX7456_LOAD_WAIT_US),
              .store = Micros(OSDKIT_MAX7456_STORE_WAIT_US),
              .shortest_store = Micros(OSDKIT_MAX7456_STORE_BUSY_US),
          }));
};

}  // namespace internal

// As Max7456, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
using BasicMax7456 = internal::Device7456<internal::Max7456Traits, kFootprint>;

// The OsdDevice for an original MAX7456. Its waits are too short for the
// clones.
//
//   Max7456 osd(bus, clock);  // and optionally Options7456
using Max7456 = BasicMax7456<Footprint{}>;

}  // namespace osdkit
