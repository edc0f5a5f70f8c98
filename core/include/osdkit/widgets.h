// Drawing helpers for any OsdDevice. Like Print(), they only touch RAM, never
// wait, clip at the edge, and draw nothing if they fail.

#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/cell.h"
#include "osdkit/device.h"
#include "osdkit/layout.h"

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

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
