// The screen as glyph codes, which is how flight firmware and old MAX7456 code
// see it. No call waits.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <string_view>

#include "osdkit/cell.h"
#include "osdkit/device.h"
#include "osdkit/layout.h"
#include "osdkit/status.h"

namespace osdkit {

// As OsdDevice::Put(), for glyphs whose codes are the bytes of `codes`:
// `PutCodes(osd, {1, 2}, "\x90" "12V")`. No byte has a meaning of its own, not
// '\n' either. More than 30,000 are Cause::kInvalidArgument.
DrawResult PutCodes(OsdDevice& osd, const Place& place, std::string_view codes,
                    Style style = {});

// Sets `cell` to what is drawn at `position`, sent or not, without asking the
// chip. After Clear() it is blank until it is drawn again.
// Cause::kUnsupported on a device that implements OsdDevice itself.
Status ReadDrawnCell(OsdDevice& osd, Position position, Cell& cell);

// Has the chip checked, and every setting and cell sent again, as upkeep does
// in its own time. The next Flush() does all of that. Steps give it what the
// changed cells leave of their budget.
// Cause::kUnsupported on a device that implements OsdDevice itself.
Status ForceRepaint(OsdDevice& osd);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
