#pragma once

#include "osdkit/internal/prologue.inc"

#include <string_view>

#include "osdkit/internal/device7456.h"

namespace osdkit {
namespace internal {

struct Dp7456Traits {
  static constexpr auto kDescription = Describe7456(
      boost::hana::make_pair(trait::kName, std::string_view("dp7456")),
      boost::hana::make_pair(
          trait::kTimings, Timings7456{Micros32(OSDKIT_DP7456_STORE_BUSY_US)}));
};

}  // namespace internal

// As Dp7456, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
using BasicDp7456 = internal::Device7456<internal::Dp7456Traits, kFootprint>;

// The OsdDevice for a DP7456: 256 glyphs. It drives any other 7456 too.
//
//   Dp7456 osd(bus, osd_clock);  // and optionally Options7456
using Dp7456 = BasicDp7456<Footprint{}>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
