// What the chips of the 7456 family share: most of their description, and the
// device that is assembled from it.

#pragma once

#include <algorithm>
#include <boost/hana/union.hpp>
#include <cstddef>

#include "osdkit/footprint.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/facets7456.h"
#include "osdkit/internal/parts7456.h"
#include "osdkit/internal/timings7456.h"
#include "osdkit/options7456.h"
#include "osdkit/traits.h"
#include "osdkit_timings.h"

namespace osdkit::internal {

inline constexpr Features kFeatures7456 = {
    Feature::kBlink,         Feature::kInvert,        Feature::kGreyBackground,
    Feature::kReadBack,      Feature::kGlyphMemory,   Feature::kVideoDetection,
    Feature::kRowBrightness, Feature::kDisplayMemory,
};

// The family's description, with a chip's own entries added or put in its
// place.
template <typename... Entries>
constexpr auto Describe7456(Entries... entries) {
  using boost::hana::make_map;
  using boost::hana::make_pair;
  return boost::hana::union_(
      make_map(make_pair(trait::kPalGrid, Grid{kRows7456, kCols7456}),
               make_pair(trait::kNtscGrid, Grid{13, kCols7456}),
               make_pair(trait::kGlyphs, 256),
               make_pair(trait::kReservedGlyphs, 0),
               make_pair(trait::kVolatileGlyphs, 0),
               make_pair(trait::kFeatures, kFeatures7456),
               make_pair(trait::kMaxClock, Megahertz(10)),
               make_pair(trait::kFactoryCharset, &kFactoryCharset)),
      make_map(entries...));
}

// A strobed run takes two bursts. Running out of them costs no bus time.
constexpr std::size_t BurstsFor7456(std::size_t transmit_bytes) {
  return std::clamp<std::size_t>(transmit_bytes / 32, 2, 32);
}

// A 7456 of any kind, with room for the parts that `kFootprint` allows.
template <Footprint kFootprint>
class Assembly7456
    : private DeviceStorage<kCells7456, kFootprint.transmit_bytes,
                            BurstsFor7456(kFootprint.transmit_bytes),
                            kFootprint.sent_copy == SentCopy::kOn>,
      public Driver7456 {
 public:
  VideoInput* video_input() final { return PointerTo(video_input_); }
  Parts7456* parts() final { return PointerTo(parts_); }

 protected:
  // `chip` must outlive the device.
  Assembly7456(const Capabilities& chip, Timings7456 timings, Bus& bus,
               Clock& clock, const Options7456& options)
      : Driver7456(chip, this->Memory(chip), bus, clock, options),
        parts_(*this, kFootprint, timings, PointerTo(font_room_),
               PointerTo(keeper_room_)) {}
  ~Assembly7456() = default;

 private:
  static constexpr bool kHasFont =
      kFootprint.glyph_memory || kFootprint.font_guess;
  static constexpr bool kHasParts =
      kHasFont || kFootprint.settings || kFootprint.row_brightness ||
      kFootprint.display_memory || kFootprint.raw_access;

  [[no_unique_address]] FacetIf<kHasFont, Parts7456::FontRoom> font_room_;
  [[no_unique_address]] FacetIf<kFootprint.glyph_memory, Parts7456::KeeperRoom>
      keeper_room_;
  [[no_unique_address]] FacetIf<kHasParts, Parts7456> parts_;
  [[no_unique_address]] FacetIf<kFootprint.video_input, VideoInput7456>
      video_input_{*this};
};

template <typename ChipTraits, Footprint kFootprint>
class Device7456 final : public Assembly7456<kFootprint> {
 public:
  using Traits = ChipTraits;

  // Touches neither `bus` nor `clock`, which must outlive the device.
  // Flattened, or firmware would hold the vtable of each base class too.
  [[gnu::flatten]] Device7456(Bus& bus, Clock& clock,
                              const Options7456& options = {})
      : Assembly7456<kFootprint>(kDescribed<Traits>,
                                 Traits::kDescription[trait::kTimings], bus,
                                 clock, options) {
    if constexpr (kFootprint.font_guess) this->parts()->RecogniseFont();
  }
};

}  // namespace osdkit::internal
