#pragma once

#include "osdkit/internal/prologue.inc"

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "osdkit/footprint.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/internal/driver6469.h"
#include "osdkit/internal/raw_access6469.h"
#include "osdkit/internal/settings6469.h"
#include "osdkit/ms6469_options.h"
#include "osdkit/traits.h"

namespace osdkit {
namespace internal {

struct Ms6469Traits {
  static constexpr auto kDescription = boost::hana::make_map(
      boost::hana::make_pair(trait::kName, std::string_view("ms6469")),
      boost::hana::make_pair(trait::kPalGrid, Grid{kRows6469, kCols6469}),
      boost::hana::make_pair(trait::kNtscGrid, Grid{kRows6469, kCols6469}),
      boost::hana::make_pair(trait::kGlyphs, 128),
      // 7F ends a run of characters.
      boost::hana::make_pair(trait::kReservedGlyphs, 1),
      boost::hana::make_pair(trait::kVolatileGlyphs, 0),
      boost::hana::make_pair(
          trait::kFeatures,
          Features{Feature::kBlink, Feature::kRowSize, Feature::kStandby}),
      boost::hana::make_pair(trait::kMaxClock, Ms6469Options().max_clock),
      boost::hana::make_pair(trait::kFactoryCharset, &kMs6469Charset),
      boost::hana::make_pair(trait::kTimings,
                             Timings6469{.command = Pause(2),
                                         .clear = Micros(10),
                                         .clear_cycles = 12 * kCells6469,
                                         .character_cycles = 21,
                                         .sync_pulse = Nanos(4'700),
                                         .line = Nanos(64'000)}));
};

inline constexpr Timings6469 kTimings6469 =
    Ms6469Traits::kDescription[trait::kTimings];

// A lone character takes three bursts.
constexpr std::size_t BurstsFor6469(std::size_t transmit_bytes) {
  return std::clamp<std::size_t>(transmit_bytes / 16, 3, 255);
}

}  // namespace internal

// As Ms6469, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
class BasicMs6469 final
    : private internal::DeviceStorage<
          internal::kCells6469, kFootprint.transmit_bytes,
          internal::BurstsFor6469(kFootprint.transmit_bytes),
          kFootprint.sent_copy != SentCopy::kOff>,
      public internal::Driver6469 {
 public:
  using Traits = internal::Ms6469Traits;

  // Touches neither `bus` nor `clock`, which must outlive the device.
  BasicMs6469(Bus& bus, Clock& clock, const Ms6469Options& options = {})
      : Driver6469(internal::kDescribed<Traits>, internal::kTimings6469,
                   this->Memory(), bus, clock, options) {}

  DrawResult Clear() override {
    const DrawResult result = Driver6469::Clear();
    if constexpr (kFootprint.row_sizes) row_sizes_.OnClear();
    return result;
  }
  void Present() override {
    Driver6469::Present();
    if constexpr (kFootprint.row_sizes) row_sizes_.OnPresent();
  }

  Status Configure(const Settings& changes) override {
    if constexpr (kFootprint.settings)
      return internal::Configure(*this, changes);
    return Cause::kUnsupported;
  }
  Settings settings() const override {
    if constexpr (kFootprint.settings) return internal::SettingsOf(*this);
    return {};
  }

  RowSizes* row_sizes() override { return internal::PointerTo(row_sizes_); }
  RawAccess* raw_access() override { return internal::PointerTo(raw_access_); }

 private:
  [[no_unique_address]] internal::FacetIf<kFootprint.row_sizes,
                                          internal::RowSizes6469>
      row_sizes_{*this};
  [[no_unique_address]] internal::FacetIf<kFootprint.raw_access,
                                          internal::RawAccess6469>
      raw_access_{*this};
};

// The OsdDevice for an MS6469: 12 rows of 24 characters from ROM, write only.
//
//   Ms6469 osd(bus, osd_clock);  // and optionally Ms6469Options
using Ms6469 = BasicMs6469<Footprint{}>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
