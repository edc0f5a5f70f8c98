// What a 7456's registers mean, in the terms of Settings.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/facets.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/settings.h"

namespace osdkit::internal {

// What each value of a field means, from the register tables.
inline constexpr std::uint8_t kGreyPercent[] = {0, 7, 14, 21, 28, 35, 42, 49};
inline constexpr std::uint8_t kBlackPercent[] = {0, 10, 20, 30};
inline constexpr std::uint8_t kWhitePercent[] = {120, 100, 90, 80};
inline constexpr std::uint8_t kEdgeNanos[] = {20, 30, 35, 60, 80, 110};
inline constexpr std::uint8_t kInsertionNanos[] = {30, 35, 50, 75, 100, 120};
inline constexpr BlinkTiming kDutyCycles[] = {{1, 1}, {1, 2}, {1, 3}, {3, 1}};

using Steps = absl::Span<const std::uint8_t>;

constexpr BlinkTiming BlinkTimingOf(Vm1 vm1) {
  const int fields = 2 * (vm1::kBlinkTime.Get(vm1) + 1);
  const BlinkTiming duty = kDutyCycles[vm1::kBlinkDuty.Get(vm1)];
  return {fields * duty.on_fields, fields * duty.off_fields};
}

constexpr BlinkRate BlinkRateOf(BlinkTiming timing) {
  const int period = timing.on_fields + timing.off_fields;
  return period <= 12   ? BlinkRate::kFast
         : period <= 24 ? BlinkRate::kMedium
                        : BlinkRate::kSlow;
}

// A raw write may have left a field at a value that has no meaning.
template <typename Owner>
constexpr int ValueOf(Owner value, Field<Owner> field, Steps steps) {
  return steps[std::min<std::size_t>(field.Get(value), steps.size() - 1)];
}

constexpr SyncSource SyncSourceOf(Vm0 vm0) {
  if (vm0.Has(vm0::kSyncInPin)) return SyncSource::kSyncInPin;
  if (!vm0.Has(vm0::kFixedSync)) return SyncSource::kAuto;
  return vm0.Has(vm0::kInternalSync) ? SyncSource::kInternal
                                     : SyncSource::kVideoInput;
}

constexpr RowLevels LevelsOf(Rb rb) {
  return {{ValueOf(rb, rb::kBlackLevel, kBlackPercent)},
          {ValueOf(rb, rb::kWhiteLevel, kWhitePercent)}};
}

constexpr Offset OffsetOf(Hos hos, Vos vos) {
  return {hos::kOffset.Get(hos) - hos::kDefault.bits,
          vos::kOffset.Get(vos) - vos::kDefault.bits};
}

constexpr Percent GreyLevelOf(Vm1 vm1) {
  return {ValueOf(vm1, vm1::kBackgroundBrightness, kGreyPercent)};
}

constexpr Nanos PixelEdgeTimeOf(Osdm osdm) {
  return Nanos(ValueOf(osdm, osdm::kRiseAndFallTime, kEdgeNanos));
}

constexpr Nanos InsertionTimeOf(Osdm osdm) {
  return Nanos(ValueOf(osdm, osdm::kMuxSwitchingTime, kInsertionNanos));
}

}  // namespace osdkit::internal
