// Compile-time knowledge of chips. A chip is a device class with a nested
// `Traits`, whose `kDescription` is a Boost.Hana map from the keys below.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <boost/hana/at_key.hpp>
#include <boost/hana/contains.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/map.hpp>
#include <boost/hana/pair.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>
#include <string_view>
#include <type_traits>

#include "osdkit/capabilities.h"
#include "osdkit/cell.h"

namespace osdkit {

// The keys of a description. Each holds the field of `Capabilities` with the
// same name, unless it says otherwise. All but the last are required.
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
  T::Traits::kDescription;
};

namespace internal {

template <typename Traits, typename Key>
inline constexpr bool kHasKey =
    decltype(boost::hana::contains(Traits::kDescription, Key()))::value;

// True without the key too, so that one mistake gives one error.
template <typename Traits, typename Key, typename Value>
constexpr bool HoldsNoOther() {
  if constexpr (kHasKey<Traits, Key>) {
    using Held = std::remove_cvref_t<decltype(Traits::kDescription[Key()])>;
    return std::is_convertible_v<Held, Value> &&
           !std::is_floating_point_v<Held>;
  }
  return true;
}

template <typename Traits, typename Key, typename Value>
constexpr void ReadTrait(Value& field) {
  if constexpr (kHasKey<Traits, Key> && HoldsNoOther<Traits, Key, Value>()) {
    field = Value(Traits::kDescription[Key()]);
  }
}

// A macro, as only a literal can put the key's name in the compiler's message.
#define OSDKIT_READ_TRAIT(key, Value, field)                          \
  static_assert(kHasKey<Traits, decltype(trait::key)>,                \
                "osdkit: the chip's description lacks trait::" #key); \
  static_assert(HoldsNoOther<Traits, decltype(trait::key), Value>(),  \
                "osdkit: trait::" #key " must be of type " #Value);   \
  ReadTrait<Traits, decltype(trait::key), Value>(chip.field)

template <typename Traits>
constexpr Capabilities Describe() {
  // Sound, so that a key which cannot be read gives no further errors.
  Capabilities chip = {.pal_grid = {255, 255}, .ntsc_grid = {1, 1}};
  OSDKIT_READ_TRAIT(kName, std::string_view, name);
  OSDKIT_READ_TRAIT(kPalGrid, Grid, pal_grid);
  OSDKIT_READ_TRAIT(kNtscGrid, Grid, ntsc_grid);
  OSDKIT_READ_TRAIT(kGlyphs, int, glyphs);
  OSDKIT_READ_TRAIT(kReservedGlyphs, int, reserved_glyphs);
  OSDKIT_READ_TRAIT(kVolatileGlyphs, int, volatile_glyphs);
  OSDKIT_READ_TRAIT(kFeatures, Features, features);
  OSDKIT_READ_TRAIT(kMaxClock, Hertz, max_clock);
  OSDKIT_READ_TRAIT(kFactoryCharset, const Charset*, factory_charset);
  if (chip.glyphs > kPageGlyphs) {
    chip.features = chip.features | Features{Feature::kSecondGlyphPage};
  }
  return chip;
}

#undef OSDKIT_READ_TRAIT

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
  constexpr bool kOnSecondPage = kCode >= kPageGlyphs && kCode < kMostGlyphs;
  static_assert(!kOnSecondPage || Supports<Chip>(Feature::kSecondGlyphPage),
                "osdkit: this chip has no second glyph page (codes 256-511)");
  static_assert(kOnSecondPage || (kCode >= 0 && kCode < kPageGlyphs &&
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

#include "osdkit/internal/epilogue.inc"
