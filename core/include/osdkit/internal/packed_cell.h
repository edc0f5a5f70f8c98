#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "osdkit/cell.h"

namespace osdkit::internal {

// A cell in 16 bits. The glyph's ninth bit lies with the attributes, as it does
// in the AT7456E, which writes the two bytes apart.
using PackedCell = std::uint16_t;
inline constexpr unsigned kLowGlyphBits = 0x00FF;
inline constexpr unsigned kSecondPageBit = 1U << 8;
inline constexpr unsigned kInvertBit = 1U << 9;
inline constexpr unsigned kBlinkBit = 1U << 10;
inline constexpr unsigned kGreyBit = 1U << 11;
inline constexpr unsigned kGlyphChangedBit = 1U << 12;
inline constexpr unsigned kAttributesChangedBit = 1U << 13;
// A drawn cell has the stamp of its frame. One with neither is blank.
inline constexpr unsigned kEvenStamp = 1U << 14;
inline constexpr unsigned kOddStamp = 1U << 15;

inline constexpr unsigned kGlyphBits = kLowGlyphBits | kSecondPageBit;
inline constexpr unsigned kStyleBits = kInvertBit | kBlinkBit | kGreyBit;
inline constexpr unsigned kAttributeBits = kSecondPageBit | kStyleBits;
inline constexpr unsigned kContentBits = kGlyphBits | kStyleBits;
inline constexpr unsigned kChangedBits =
    kGlyphChangedBit | kAttributesChangedBit;
inline constexpr unsigned kStampBits = kEvenStamp | kOddStamp;

// What a widget has made of a cell, on a chip whose rows can be doubled. Such a
// chip has no use for the bits of these two attributes.
inline constexpr unsigned kRoleBits = kInvertBit | kGreyBit;
enum class Role : PackedCell {
  kText = 0,
  // Large text, which keeps the left or the right end, or else the middle.
  kLargeFromLeft = kInvertBit,
  kLargeFromRight = kGreyBit,
  kLargeCentred = kRoleBits,
};
// A horizon's cell. The chip has no second page either.
inline constexpr unsigned kSceneryBit = kSecondPageBit;

// A bit a cell, in the processor's own width.
using FlagWord = std::size_t;
inline constexpr unsigned kWordBits = 8 * sizeof(FlagWord);

constexpr std::size_t FlagWordsFor(std::size_t cells) {
  return (cells - 1) / kWordBits + 1;
}

constexpr unsigned Pack(Style style) {
  return style.invert * kInvertBit | style.blink * kBlinkBit |
         style.grey_background * kGreyBit;
}

// `style == Style()`, in one test where that takes three.
[[gnu::always_inline]] inline bool IsPlain(Style style) {
  constexpr bool kAttributes[] = {true, true, true, false};
  std::uint32_t mask = 0;
  std::uint32_t word = 0;
  static_assert(sizeof style == sizeof word);
  std::memcpy(&mask, kAttributes, sizeof mask);
  std::memcpy(&word, &style, sizeof word);
  return (word & mask) == 0;
}

constexpr Cell Unpack(unsigned cell) {
  return {static_cast<Glyph>(cell & kGlyphBits),
          {.blink = (cell & kBlinkBit) != 0,
           .invert = (cell & kInvertBit) != 0,
           .grey_background = (cell & kGreyBit) != 0}};
}

// The flags for the bytes in which two cells differ.
constexpr unsigned ChangesBetween(unsigned a, unsigned b) {
  unsigned flags = 0;
  if (((a ^ b) & kLowGlyphBits) != 0) [[likely]]
    flags |= kGlyphChangedBit;
  if (((a ^ b) & kAttributeBits) != 0) [[unlikely]]
    flags |= kAttributesChangedBit;
  return flags;
}

// Clear() touches no cell, and only has drawing use the other stamp. Present()
// then blanks the cells that still have the old one.
struct Stamps {
  unsigned now() const { return last ^ flip; }
  bool cleared() const { return flip != 0; }

  // That of the cells drawn before Clear().
  PackedCell last = kEvenStamp;
  // Both stamps from Clear() to Present(), and otherwise neither.
  PackedCell flip = 0;
};

}  // namespace osdkit::internal
