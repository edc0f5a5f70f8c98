#pragma once

#include "osdkit/internal/prologue.inc"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "osdkit/charset.h"
#include "osdkit/layout.h"
#include "osdkit/units.h"

namespace osdkit {

// Something that only some chips can do. Later releases may append features.
enum class Feature : std::uint8_t {
  // The attributes of `Style`.
  kBlink,
  kInvert,
  kGreyBackground,
  // Glyphs 256 to 511.
  kSecondGlyphPage,
  // The chip answers reads, so it can be probed, verified and health-checked.
  kReadBack,
  // Facets: OsdDevice::glyph_memory(), video_input(), row_brightness(),
  // row_sizes() and display_memory().
  kGlyphMemory,
  kVideoDetection,
  kRowBrightness,
  kRowSize,
  kDisplayMemory,
  // SyncSource::kSyncInPin.
  kSyncInput,
  // Settings::standby.
  kStandby,
};

// Every feature, in the order of the enumeration.
inline constexpr Feature kAllFeatures[] = {
    Feature::kBlink,          Feature::kInvert,
    Feature::kGreyBackground, Feature::kSecondGlyphPage,
    Feature::kReadBack,       Feature::kGlyphMemory,
    Feature::kVideoDetection, Feature::kRowBrightness,
    Feature::kRowSize,        Feature::kDisplayMemory,
    Feature::kSyncInput,      Feature::kStandby,
};

// The feature's name in snake case, such as "second_glyph_page".
std::string_view Name(Feature feature);

// A set of features.
class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) bits_ |= Bit(feature);
  }

  constexpr bool Has(Feature feature) const {
    return (bits_ & Bit(feature)) != 0;
  }

  // Union, intersection and difference.
  friend constexpr Features operator|(Features a, Features b) {
    return Features(a.bits_ | b.bits_);
  }
  friend constexpr Features operator&(Features a, Features b) {
    return Features(a.bits_ & b.bits_);
  }
  friend constexpr Features operator-(Features a, Features b) {
    return Features(a.bits_ & ~b.bits_);
  }
  friend constexpr bool operator==(Features, Features) = default;

 private:
  constexpr explicit Features(std::uint32_t bits) : bits_(bits) {}
  static constexpr std::uint32_t Bit(Feature feature) {
    return std::uint32_t{1} << static_cast<unsigned>(feature);
  }

  std::uint32_t bits_ = 0;
};

// The two analog video standards.
enum class VideoStandard : std::uint8_t { kPal, kNtsc };

// What a kind of chip can do. A facet can still be null where the board's
// wiring or the device's Footprint leaves it out.
struct Capabilities {
  // In lower case, as the osdkit command spells it.
  std::string_view name = {};
  Grid pal_grid = {};
  Grid ntsc_grid = {};
  // The number of glyph codes, which start at 0.
  int glyphs = 0;
  // So many of the last codes are commands and cannot be drawn: the MS6469's
  // 7F.
  int reserved_glyphs = 0;
  // So many of the last glyphs are lost with power.
  int volatile_glyphs = 0;
  Features features = {};
  // The fastest bus clock that the chip takes.
  Hertz max_clock = {};
  // The charset of the font that the chip ships with. Never null.
  const Charset* factory_charset = &kAsciiCharset;

  constexpr bool Has(Feature feature) const { return features.Has(feature); }
  constexpr bool HasGlyph(Glyph glyph) const {
    return CodeOf(glyph) < glyphs - reserved_glyphs;
  }
  constexpr Grid GridFor(VideoStandard standard) const {
    return standard == VideoStandard::kPal ? pal_grid : ntsc_grid;
  }

  friend constexpr bool operator==(const Capabilities&,
                                   const Capabilities&) = default;
};

// What both chips can do. Its charset is that of the chip with fewer glyphs.
constexpr Capabilities Common(const Capabilities& a, const Capabilities& b) {
  const auto smaller = [](Grid x, Grid y) {
    return Grid{std::min(x.rows, y.rows), std::min(x.cols, y.cols)};
  };
  const int glyphs = std::min(a.glyphs, b.glyphs);
  const int drawable =
      std::min(a.glyphs - a.reserved_glyphs, b.glyphs - b.reserved_glyphs);
  const int lasting =
      std::min(a.glyphs - a.volatile_glyphs, b.glyphs - b.volatile_glyphs);
  return {.name = a.name == b.name ? a.name : "common",
          .pal_grid = smaller(a.pal_grid, b.pal_grid),
          .ntsc_grid = smaller(a.ntsc_grid, b.ntsc_grid),
          .glyphs = glyphs,
          .reserved_glyphs = glyphs - drawable,
          .volatile_glyphs = glyphs - lasting,
          .features = a.features & b.features,
          .max_clock = std::min(a.max_clock, b.max_clock),
          .factory_charset = (b.glyphs < a.glyphs ? b : a).factory_charset};
}

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
