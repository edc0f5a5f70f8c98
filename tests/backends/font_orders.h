// The models' artwork, in the orders that chips are found with.

#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "osdkit/ascii_font.h"
#include "osdkit/sim/fonts.h"
#include "rig.h"

namespace osdkit {

using Glyphs = std::vector<GlyphBitmap>;

// It reads as a full block.
inline const GlyphBitmap& Icon() { return *kAsciiFont.Load(1); }

inline Glyphs WithIconsAt(Glyphs font, const std::string& codes, int less = 0) {
  for (const char code : codes) font[code - less] = Icon();
  return font;
}

inline Glyphs UpperAsciiOrder() {
  return WithIconsAt(sim::AsciiOrderFont(), "abcdefghijklmnopqrstuvwxyz");
}

inline Glyphs FromZeroOrder() {
  Glyphs font = sim::AsciiOrderFont();
  std::rotate(font.begin(), font.begin() + ' ', font.end());
  return font;
}

inline std::vector<Glyphs> KnownOrders() {
  Glyphs counting = sim::FactoryOrderFont();
  std::rotate(counting.begin() + 1, counting.begin() + 10,
              counting.begin() + 11);
  return {sim::FactoryOrderFont(),
          counting,
          sim::AsciiOrderFont(),
          WithIconsAt(sim::AsciiOrderFont(), " "),
          UpperAsciiOrder(),
          WithIconsAt(UpperAsciiOrder(), " "),
          WithIconsAt(UpperAsciiOrder(), "?"),
          FromZeroOrder(),
          WithIconsAt(FromZeroOrder(), "!#$%&*=[\\]^_`{|}~", ' ')};
}

// The factory's, with its digits backwards.
inline Glyphs UnknownOrder() {
  Glyphs font = sim::FactoryOrderFont();
  std::reverse(font.begin() + 1, font.begin() + 11);
  return font;
}

// What the pixels show, down to the last row with ink.
inline std::string TextOn(const sim::ChipModel& chip) {
  std::string text = chip.screen().Text();
  return text.erase(text.find_last_not_of(" \n") + 1);
}
inline std::string TextOn(Rig& rig) { return TextOn(rig.chip()); }

}  // namespace osdkit
