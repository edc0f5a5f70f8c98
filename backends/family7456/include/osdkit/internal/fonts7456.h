#pragma once

#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/font_keeper.h"
#include "osdkit/internal/glyph_transfer7456.h"

namespace osdkit::internal {

// The owner of a 7456's glyphs, a FontKeeper or a ReadOnlyFont, with its way to
// the chip.
template <typename Owner>
struct Fonts7456 {
  Fonts7456(Driver7456& driver, Timings7456 timings, FontJudge* judge)
      : transfer(timings, driver.startup(), driver.settings_task()),
        owner(driver, transfer, judge) {}

  GlyphTransfer7456 transfer;
  Owner owner;
};

}  // namespace osdkit::internal
