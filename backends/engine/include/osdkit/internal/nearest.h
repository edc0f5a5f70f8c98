#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "absl/types/span.h"

namespace osdkit::internal {

// The index of the step nearest to `value`; empty if it lies outside them all.
inline std::optional<int> NearestStep(absl::Span<const std::uint8_t> steps,
                                      int value) {
  const auto [lowest, highest] =
      std::minmax_element(steps.begin(), steps.end());
  if (value < *lowest || value > *highest) return std::nullopt;
  const auto* nearest =
      std::min_element(steps.begin(), steps.end(), [value](int a, int b) {
        return std::abs(a - value) < std::abs(b - value);
      });
  return static_cast<int>(nearest - steps.begin());
}

}  // namespace osdkit::internal
