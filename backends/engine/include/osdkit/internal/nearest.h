#pragma once

#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <optional>

#include "absl/types/span.h"

namespace osdkit::internal {

// The index of the step nearest to `value`; empty if it lies outside them all.
inline std::optional<int> NearestStep(absl::Span<const std::uint8_t> steps,
                                      int value) {
  if (value < 0 || value > UINT8_MAX) return std::nullopt;
  bool any_below = false;
  bool any_above = false;
  int nearest = 0;
  for (int index = 0; index < std::ssize(steps); ++index) {
    const int excess = steps[index] - value;
    any_below |= excess <= 0;
    any_above |= excess >= 0;
    if (std::abs(excess) < std::abs(steps[nearest] - value)) nearest = index;
  }
  return any_below && any_above ? std::optional(nearest) : std::nullopt;
}

}  // namespace osdkit::internal
