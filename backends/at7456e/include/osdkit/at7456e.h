#pragma once

#include "osdkit/internal/prologue.inc"

#include <string_view>

#include "osdkit/internal/device7456.h"

namespace osdkit {
namespace internal {

struct At7456eTraits {
  static constexpr auto kDescription = Describe7456(
      boost::hana::make_pair(trait::kName, std::string_view("at7456e")),
      boost::hana::make_pair(trait::kGlyphs, 512),
      boost::hana::make_pair(trait::kVolatileGlyphs, 32),
      boost::hana::make_pair(trait::kFeatures,
                             kFeatures7456 | Features{Feature::kSyncInput}),
      boost::hana::make_pair(
          trait::kTimings,
          Timings7456{Micros32(OSDKIT_AT7456E_STORE_SHORTEST_US)}));
};

}  // namespace internal

// As At7456e, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
using BasicAt7456e = internal::Device7456<internal::At7456eTraits, kFootprint>;

// The OsdDevice for an AT7456E: 512 glyphs, of which the last 32 are volatile.
//
//   At7456e osd(bus, osd_clock);  // and optionally Options7456
using At7456e = BasicAt7456e<Footprint{}>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
