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
                             Timings6469{.command = Micros32(2),
                                         .clear = Micros32(10),
                                         .clear_cycles = 12 * kCells6469,
                                         .character_cycles = 21,
                                         .sync_pulse = Nanos32(4'700),
                                         .line = Nanos32(64'000)}));
};

inline constexpr Timings6469 kTimings6469 =
    Ms6469Traits::kDescription[trait::kTimings];

// A run of characters takes three bursts.
constexpr std::size_t RunsFor6469(std::size_t transmit_bytes) {
  return std::clamp<std::size_t>(transmit_bytes / 48, 1, 85);
}

// No batch can fill more than its runs do, each an address, a header and a row.
constexpr std::size_t BytesFor6469(std::size_t transmit_bytes) {
  const std::size_t most = RunsFor6469(transmit_bytes) * (3 + kCols6469);
  return std::min(transmit_bytes,
                  std::max<std::size_t>(most, BatchWriter::kSureBytes));
}

}  // namespace internal

// As Ms6469, with the parts that `kFootprint` selects.
template <Footprint kFootprint>
class BasicMs6469 final
    : private internal::DeviceStorage<
          internal::kCells6469,
          internal::BytesFor6469(
              internal::CheckedTransmitBytes<kFootprint.transmit_bytes>()),
          3 * internal::RunsFor6469(kFootprint.transmit_bytes),
          kFootprint.sent_copy != SentCopy::kOff>,
      public internal::Driver6469 {
 public:
  using Traits = internal::Ms6469Traits;

  // Touches neither `bus` nor `clock`, which must outlive the device.
  BasicMs6469(Bus& bus, Clock& clock, const Ms6469Options& options = {})
      : Driver6469(internal::kDescribed<Traits>, internal::kTimings6469,
                   this->Memory(internal::kDescribed<Traits>), bus, clock,
                   options) {
    DrawDirectly();
  }

  void Present() override {
    Driver6469::Present();
    if constexpr (kFootprint.row_sizes) rows_.LayOut();
  }
  StepResult Step(Micros budget) override {
    if constexpr (kFootprint.row_sizes) rows_.LayOut();
    return Driver6469::Step(budget);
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

  RowSizes* row_sizes() override {
    if constexpr (kFootprint.row_sizes) return &rows_;
    return nullptr;
  }
  RawAccess* raw_access() override { return internal::PointerTo(raw_access_); }

 private:
  // A raw command may set a row's size too.
  [[no_unique_address]] internal::FacetIf<
      kFootprint.row_sizes || kFootprint.raw_access, internal::DoubleRows6469>
      rows_{*this, kFootprint.sent_copy};
  [[no_unique_address]] internal::FacetIf<kFootprint.raw_access,
                                          internal::RawAccess6469>
      raw_access_{*this, rows_};
};

// The OsdDevice for an MS6469: 12 rows of 24 characters from ROM, write only.
//
//   Ms6469 osd(bus, osd_clock);  // and optionally Ms6469Options
using Ms6469 = BasicMs6469<Footprint{}>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
