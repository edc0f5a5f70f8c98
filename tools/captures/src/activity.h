// Tells the wires of an SPI bus from what they do.

#pragma once

#include <bit>
#include <bitset>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "channels.h"

namespace osdkit::captures {

inline constexpr Wire kMostWatchedWires = 64;
using WireSet = std::bitset<kMostWatchedWires>;

template <typename Visit>
void ForEachWire(WireSet wires, Visit visit) {
  for (auto bits = wires.to_ullong(); bits != 0; bits &= bits - 1) {
    visit(static_cast<Wire>(std::countr_zero(bits)));
  }
}

// The levels from one change to the next. A wire in neither set is unknown.
struct Snapshot {
  Time time = {};
  WireSet high = {};
  WireSet low = {};
};

inline WireSet Toggled(const Snapshot& before, const Snapshot& now) {
  return (before.high & now.low) | (before.low & now.high);
}

// How much of a capture some snapshots are.
enum class Extent : std::uint8_t { kPart, kAll };

// The ways to complete `known` that fit the snapshots about equally well: none
// where nothing looks like SPI, and one where the choice is clear.
std::vector<Wiring> WireByActivity(absl::Span<const Snapshot> snapshots,
                                   const Wiring& known, Extent extent);

}  // namespace osdkit::captures
