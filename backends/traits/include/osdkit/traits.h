// Compile-time knowledge of chips. A chip is a device class with a nested
// `Traits`, whose `kDescription` is a Boost.Hana map from the keys below.

#pragma once

#include <boost/hana/at_key.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/map.hpp>
#include <boost/hana/pair.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>
#include <type_traits>

#include "osdkit/capabilities.h"
#include "osdkit/cell.h"

namespace osdkit {

// The keys of a description. Each holds the field of `Capabilities` with the
// same name, unless it says otherwise.
namespace trait {

inline constexpr auto kName = boost::hana::type_c<struct NameKey>;
inline constexpr auto kPalGrid = boost::hana::type_c<struct PalGridKey>;
inline constexpr auto kNtscGrid = boost::hana::type_c<struct NtscGridKey>;
inline constexpr auto kGlyphs = boost::hana::type_c<struct GlyphsKey>;
inline constexpr auto kReservedGlyphs = boost::hana::type_c<struct ReservedKey>;
inline constexpr auto kVolatileGlyphs = boost::hana::type_c<struct VolatileKey>;
// Feature::kSecondGlyphPage follows from `kGlyphs` and is not listed.
inline constexpr auto kFeatures = boost::hana::type_c<struct FeaturesKey>;
inline constexpr auto kMaxClock = boost::hana::type_c<struct MaxClockKey>;
inline constexpr auto kFactoryCharset = boost::hana::type_c<struct CharsetKey>;
// Busy times, in a type of the backend's own.
inline constexpr auto kTimings = boost::hana::type_c<struct TimingsKey>;

}  // namespace trait

// A device class that has a description.
template <typename T>
concept DescribedChip = requires {
  T::Traits::kDescription[trait::kName];
};

namespace internal {

template <typename Traits>
constexpr Capabilities Describe() {
  constexpr auto& kChip = Traits::kDescription;
  constexpr int kPageGlyphs = 256;
  return {
      .name = kChip[trait::kName],
      .pal_grid = kChip[trait::kPalGrid],
      .ntsc_grid = kChip[trait::kNtscGrid],
      .glyphs = kChip[trait::kGlyphs],
      .reserved_glyphs = kChip[trait::kReservedGlyphs],
      .volatile_glyphs = kChip[trait::kVolatileGlyphs],
      .features =
          kChip[trait::kFeatures] | (kChip[trait::kGlyphs] > kPageGlyphs
                                         ? Features{Feature::kSecondGlyphPage}
                                         : Features{}),
      .max_clock = kChip[trait::kMaxClock],
      .factory_charset = kChip[trait::kFactoryCharset],
  };
}

// One object a chip, whatever its devices' footprints.
template <typename Traits>
inline constexpr Capabilities kDescribed = Describe<Traits>();

}  // namespace internal

// What a chip's devices report from OsdDevice::capabilities().
template <DescribedChip Chip>
constexpr const Capabilities& CapabilitiesOf() {
  return internal::kDescribed<typename Chip::Traits>;
}

// What every one of a product's chips can do.
template <DescribedChip First, DescribedChip... Others>
constexpr Capabilities CommonCapabilities() {
  return boost::hana::fold_left(
      boost::hana::make_tuple(CapabilitiesOf<Others>()...),
      CapabilitiesOf<First>(), Common);
}

// Whether every one of the chips has the feature.
template <DescribedChip... Chips>
constexpr bool Supports(Feature feature) {
  return CommonCapabilities<Chips...>().Has(feature);
}

namespace internal {

// The compiler's note on a failure names the chip and the feature.
template <Feature kFeature, typename Chip>
constexpr void RequireOf() {
  static_assert(Supports<Chip>(kFeature),
                "osdkit: this chip lacks the feature that the code requires");
}

template <int kCode, typename Chip>
constexpr void RequireGlyphOf() {
  constexpr bool kOnSecondPage = kCode >= 256 && kCode < 512;
  static_assert(!kOnSecondPage || Supports<Chip>(Feature::kSecondGlyphPage),
                "osdkit: this chip has no second glyph page (codes 256-511)");
  static_assert(kOnSecondPage || (kCode >= 0 && kCode < 256 &&
                                  CapabilitiesOf<Chip>().HasGlyph(
                                      static_cast<Glyph>(kCode))),
                "osdkit: this chip has no glyph with that code");
}

}  // namespace internal

// Fails to compile unless every one of the chips has the feature.
template <Feature kFeature, DescribedChip... Chips>
constexpr void Require() {
  (internal::RequireOf<kFeature, Chips>(), ...);
}

// The glyph with this code; fails to compile unless every chip has it.
template <int kCode, DescribedChip... Chips>
constexpr Glyph GlyphOn() {
  (internal::RequireGlyphOf<kCode, Chips>(), ...);
  return static_cast<Glyph>(kCode);
}

// A set of chips.
template <DescribedChip... Chips>
struct ChipList {
  // `Target<Chips...>`, such as `testing::Types` for typed tests.
  template <template <typename...> class Target>
  using Apply = Target<Chips...>;

  // Calls `visit(std::type_identity<Chip>())` for each chip in turn.
  template <typename Visitor>
  static constexpr void ForEach(Visitor visit) {
    boost::hana::for_each(
        boost::hana::make_tuple(std::type_identity<Chips>()...), visit);
  }
};

}  // namespace osdkit
