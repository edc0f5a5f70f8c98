// What the chips of the 7456 family share: most of their description, and the
// device that is assembled from it.

#pragma once

#include <algorithm>
#include <boost/hana/union.hpp>
#include <cstddef>
#include <type_traits>

#include "osdkit/footprint.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/facets7456.h"
#include "osdkit/internal/fonts7456.h"
#include "osdkit/internal/settings7456.h"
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
  return std::clamp<std::size_t>(transmit_bytes / 64, 2, 32);
}

template <typename ChipTraits, Footprint kFootprint>
class Device7456 final
    : private DeviceStorage<kCells7456, kFootprint.transmit_bytes,
                            BurstsFor7456(kFootprint.transmit_bytes),
                            kFootprint.sent_copy == SentCopy::kOn>,
      public Driver7456 {
 public:
  using Traits = ChipTraits;

  // Touches neither `bus` nor `clock`, which must outlive the device.
  // Flattened, or firmware would hold the vtable of each base class too.
  [[gnu::flatten]] Device7456(Bus& bus, Clock& clock,
                              const Options7456& options = {})
      : Driver7456(kDescribed<Traits>, this->Memory(kDescribed<Traits>), bus,
                   clock, options) {}

  Status Configure(const Settings& changes) final {
    if constexpr (kFootprint.settings)
      return internal::Configure(*this, changes);
    return Cause::kUnsupported;
  }
  Settings settings() const final {
    if constexpr (kFootprint.settings) return SettingsOf(*this);
    return {};
  }

  using Driver7456::SetCharset;
  Status SetCharset(const Charset& charset) final {
    if constexpr (kOwnsFont) return fonts_.owner.Choose(charset);
    return Driver7456::SetCharset(charset);
  }

  GlyphMemory* glyph_memory() final {
    if constexpr (kFootprint.glyph_memory) return &fonts_.owner;
    return nullptr;
  }
  VideoInput* video_input() final { return PointerTo(video_input_); }
  RowBrightness* row_brightness() final { return PointerTo(row_brightness_); }
  DisplayMemory* display_memory() final { return PointerTo(display_memory_); }
  RawAccess* raw_access() final { return PointerTo(raw_access_); }

 private:
  static constexpr bool kOwnsFont =
      kFootprint.glyph_memory || kFootprint.font_guess;
  using Fonts = Fonts7456<
      std::conditional_t<kFootprint.glyph_memory, FontKeeper, ReadOnlyFont>>;

  const ChipFont* chip_font() const {
    if constexpr (kOwnsFont) return &fonts_.owner;
    return nullptr;
  }

  [[no_unique_address]] FacetIf<kFootprint.font_guess, ShapeJudge> judge_;
  [[no_unique_address]] FacetIf<kOwnsFont, Fonts> fonts_{
      *this, Traits::kDescription[trait::kTimings], PointerTo(judge_)};
  [[no_unique_address]] FacetIf<kFootprint.video_input, VideoInput7456>
      video_input_{*this};
  [[no_unique_address]] FacetIf<kFootprint.row_brightness, RowBrightness7456>
      row_brightness_{*this};
  [[no_unique_address]] FacetIf<kFootprint.display_memory, DisplayMemory7456>
      display_memory_{*this, chip_font()};
  [[no_unique_address]] FacetIf<kFootprint.raw_access, RawAccess7456>
      raw_access_{*this};
};

}  // namespace osdkit::internal
