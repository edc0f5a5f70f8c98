// What the device templates are assembled from.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/screen_buffer.h"
#include "osdkit/layout.h"

namespace osdkit::internal {

// A device's arrays, as its driver sees them.
struct DeviceMemory {
  ScreenBuffer screen;
  absl::Span<std::uint8_t> bytes;
  absl::Span<Burst> bursts;
};

inline constexpr Grid kLargestGrid = {255, 255};

constexpr bool Fits(Grid grid, Grid largest) {
  return grid.rows >= 1 && grid.rows <= largest.rows && grid.cols >= 1 &&
         grid.cols <= largest.cols && grid.double_rows == 0;
}

template <std::size_t kBytes>
constexpr std::size_t CheckedTransmitBytes() {
  static_assert(kBytes >= BatchWriter::kSureBytes && kBytes <= 16'384,
                "osdkit: Footprint::transmit_bytes must be from 32 to 16,384");
  return kBytes;
}

// A base class, so that it is constructed before the driver that uses it.
template <std::size_t kCells, std::size_t kBytes, std::size_t kBursts,
          bool kHasSentCopy = false>
class DeviceStorage {
  static_assert(kBursts >= 2 && kBursts <= 255);

 protected:
  // NOLINTNEXTLINE(modernize-use-equals-default): that would be deleted.
  DeviceStorage() {}

  DeviceMemory Memory(const Capabilities& chip) {
    const Glyph blank = chip.factory_charset->blank();
    return {kHasSentCopy
                ? ScreenBuffer::WithSentCopy(absl::MakeSpan(cells_),
                                             changed_.data(), blank)
                : ScreenBuffer(absl::MakeSpan(cells_), changed_.data(), blank),
            absl::MakeSpan(bytes_), absl::MakeSpan(bursts_)};
  }

 private:
  std::array<FlagWord, FlagWordsFor(kCells)> changed_;
  alignas(kCellAlignment)
      std::array<PackedCell, kHasSentCopy ? 2 * kCells : kCells> cells_;
  // Each is made as it is used.
  union {
    Burst bursts_[kBursts];
  };
  std::array<std::uint8_t, CheckedTransmitBytes<kBytes>()> bytes_;
};

// Stands in for a facet that the footprint leaves out.
template <typename Facet>
struct Omitted {
  template <typename... Arguments>
  explicit Omitted(const Arguments&... /*arguments*/) {}
};

template <bool kWanted, typename Facet>
using FacetIf = std::conditional_t<kWanted, Facet, Omitted<Facet>>;

template <typename Facet>
Facet* PointerTo(Facet& facet) {
  return &facet;
}

template <typename Facet>
std::nullptr_t PointerTo(Omitted<Facet>& /*facet*/) {
  return nullptr;
}

}  // namespace osdkit::internal
