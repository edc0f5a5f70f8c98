#pragma once

#include "osdkit/internal/prologue.inc"

#include <string_view>

#include "osdkit/internal/device7456.h"

namespace osdkit {
namespace internal {

struct Max7456Traits {
  static constexpr auto kDescription = Describe7456(
      boost::hana::make_pair(trait::kName, std::string_view("max7456")),
      boost::hana::make_pair(
          trait::kTimings,
          Timings7456{Micros32(OSDKIT_MAX7456_STORE_BUSY_US)}));
};

}  // namespace internal

// As Max7456, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
using BasicMax7456 = internal::Device7456<internal::Max7456Traits, kFootprint>;

// The OsdDevice for an original MAX7456. It drives a clone too, as one of
// 256 glyphs.
//
//   Max7456 osd(bus, osd_clock);  // and optionally Options7456
using Max7456 = BasicMax7456<Footprint{}>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
