#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <vector>

#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/mock/rig.h"

namespace osdkit::internal::kit {

// The far end of the fake's bus: what has been sent, and the world around it.
struct FakeChip {
  // By rows of the PAL grid.
  std::vector<Cell> cells = {};
  Grid grid = {};
  bool display_on = false;
  // The glyphs that were stored; the others are transparent.
  std::map<Glyph, GlyphBitmap> glyphs = {};
  // Power has gone since the backend last set the chip up.
  bool was_reset = false;

  std::optional<VideoStandard> video = VideoStandard::kPal;
  mock::Fault fault = mock::Fault::kNone;
  std::chrono::nanoseconds bus_time = {};
};

}  // namespace osdkit::internal::kit
