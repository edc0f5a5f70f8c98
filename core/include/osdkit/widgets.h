// Drawing helpers for any OsdDevice. Like Print(), they only touch RAM, never
// wait, clip at the edge, and draw nothing if they fail. Each uses the best
// that the device's charset and chip have, down to the letters of a ROM.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "osdkit/cell.h"
#include "osdkit/device.h"
#include "osdkit/layout.h"
#include "osdkit/units.h"

namespace osdkit {

// The most cells that a widget spans, across or down.
inline constexpr int kMaxWidgetCells = 64;

// A logo or icon whose tiles are consecutive glyphs, stored by rows.
struct Picture {
  Glyph first = {};
  int rows = 1;
  int cols = 1;
};

// Draws `picture` as one block, placed as lines of text are.
// Cause::kOutOfRange unless its sides are 1 to kMaxWidgetCells;
// Cause::kNoSuchGlyph if the chip lacks one of its tiles.
DrawResult DrawPicture(OsdDevice& osd, const Place& place,
                       const Picture& picture, Style style = {});

// A horizontal bar graph, `width` cells long, that fills from the left as
// `value` goes from `min` to `max`. A value beyond either end shows as that
// end.
struct Bar {
  int value = 0;
  int min = 0;
  int max = 100;
  int width = 10;
};

// Draws `bar` as finely as the device's charset allows: in eighths of a cell
// with U+2588 to U+258F, as in kAsciiFont, and otherwise in whole cells of
// '#', '=' or '>' on a track of '-'. Cause::kOutOfRange unless `min < max` and
// the width is 1 to kMaxWidgetCells.
DrawResult DrawBar(OsdDevice& osd, const Place& place, const Bar& bar,
                   Style style = {});

// An icon, with the word that stands in for it where the charset has none.
// Later releases may append symbols.
enum class Symbol : std::uint8_t {
  kHome,         // HOME
  kSatellite,    // SAT
  kWarning,      // WARN
  kClock,        // TIME
  kThermometer,  // TEMP
  kRecord,       // REC
  kCrosshair,    // >O<
  kAltitude,     // ALT
  kSpeed,        // SPD
};

// Draws the symbol's icon, or else its word. Cause::kOutOfRange for a value
// that is no Symbol.
DrawResult DrawSymbol(OsdDevice& osd, const Place& place, Symbol symbol,
                      Style style = {});

// The same as text of at most four cells, to go in a line with a number. It is
// always valid, and empty for a value that is no Symbol.
//
//   osd.Print(kTopRight, Text(SymbolText(osd, Symbol::kHome), " ", 840, "M"));
std::string_view SymbolText(const OsdDevice& osd, Symbol symbol);

// An icon that is as full as `level`, or else "BAT 75" and "SIG 75". A level
// beyond 0 or 100 shows as that end.
DrawResult DrawBattery(OsdDevice& osd, const Place& place, Percent level,
                       Style style = {});
DrawResult DrawSignal(OsdDevice& osd, const Place& place, Percent level,
                      Style style = {});

// An angle. Whole turns make no difference.
struct Degrees {
  int value = 0;
};

// The nearest of 16 arrows, or else of the points of the compass, such as
// "NNE". Headings go clockwise from north, which is up.
DrawResult DrawHeading(OsdDevice& osd, const Place& place, Degrees heading,
                       Style style = {});

// An artificial horizon, as the pilot sees it.
struct Horizon {
  // Nose up. The line sinks by a row for each 9 degrees, and stops at the edge.
  Degrees pitch = {};
  // Right wing down, which lifts the line's right end.
  Degrees roll = {};
  // The block's size, in cells.
  int rows = 5;
  int cols = 11;
};

// Draws every cell of the horizon's block, with Symbol::kCrosshair in the
// middle. Odd sides centre it best. Cause::kOutOfRange unless they are 1 to
// kMaxWidgetCells.
DrawResult DrawHorizon(OsdDevice& osd, const Place& place,
                       const Horizon& horizon, Style style = {});

// Draws a line of up to 32 digits, capitals and the signs + - . , : at twice
// the size, placed as a block of two rows. Lower case becomes capitals, and '+'
// a space where the font has none.
//
// With kHudFont on an AT7456E, each character is 2x2 glyphs. An MS6469 doubles
// the whole row, if all of the row's text fits and an empty row can make room.
// Otherwise it is plain text. It fails as Print() does.
DrawResult DrawLarge(OsdDevice& osd, const Place& place, std::string_view text,
                     Style style = {});
// A 0 would be taken for a null pointer.
template <std::integral Integer>
DrawResult DrawLarge(OsdDevice&, const Place&, Integer,
                     Style = {}) = delete;  // Use Text.
template <std::same_as<std::nullptr_t> Null>
DrawResult DrawLarge(OsdDevice&, const Place&, Null, Style = {}) = delete;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
