// The characters by which widgets ask a charset for their icons. Users'
// charsets rely on the numbers: see docs/drawing.md.

#pragma once

#include <cstdint>

#include "osdkit/charset.h"

namespace osdkit::internal::icon {

// Consecutive characters, which are of no use unless a charset has them all.
struct Series {
  char32_t first;
  int count;

  constexpr bool Contains(char32_t character) const {
    return character - first < static_cast<char32_t>(count);
  }
  constexpr char32_t operator[](int index) const { return first + index; }
  constexpr CharRange From(Glyph glyph) const {
    return {first, glyph, static_cast<std::uint16_t>(count)};
  }
  bool IsIn(const Charset& charset) const {
    for (int index = 0; index < count; ++index) {
      if (!charset.Find((*this)[index])) return false;
    }
    return true;
  }
};

inline constexpr char32_t kHome = U'⌂';
inline constexpr char32_t kRecord = U'●';
inline constexpr char32_t kClock = U'◷';
inline constexpr char32_t kWarning = U'⚠';
inline constexpr char32_t kThermometer = U'🌡';
inline constexpr char32_t kSignal = U'📶';
inline constexpr char32_t kBattery = U'🔋';
inline constexpr char32_t kSatellite = U'🛰';

// Unicode has none for the rest, which are in a private use area.
inline constexpr Series kPrivate = {0x10'7400, 0x800};

// Clockwise from north.
inline constexpr Series kHeadings = {0x10'7400, 16};
// From a cell's top to its bottom.
inline constexpr Series kStrokes = {0x10'7410, 9};
// From empty to full.
inline constexpr Series kBatteryLevels = {0x10'7420, 7};
inline constexpr Series kSignalLevels = {0x10'7428, 5};
// From left to right.
inline constexpr Series kCrosshair = {0x10'7430, 3};
inline constexpr Series kWideSatellite = {0x10'7433, 2};
inline constexpr char32_t kAltitude = 0x10'7435;
inline constexpr char32_t kSpeed = 0x10'7436;

// Four for each Latin-1 character: its upper half, then its lower.
inline constexpr int kQuarters = 4;
inline constexpr Series kLarge = {0x10'7800, kQuarters * 0x100};

constexpr Series QuartersOf(char32_t first, int characters = 1) {
  return {kLarge.first + kQuarters * first, kQuarters * characters};
}

// The character of which `icon` is the upper left quarter, or else 0.
constexpr char32_t EnlargedIn(char32_t icon) {
  return kLarge.Contains(icon) && icon % kQuarters == 0
             ? (icon - kLarge.first) / kQuarters
             : 0;
}

}  // namespace osdkit::internal::icon
