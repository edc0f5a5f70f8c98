#pragma once

#include "osdkit/internal/font_job.h"
#include "osdkit/internal/glyph_transfer7456.h"
#include "osdkit/internal/glyph_update.h"
#include "osdkit/internal/volatile_reload.h"

namespace osdkit::internal {

// The parts behind a 7456's glyph_memory().
struct GlyphMemory7456 {
  GlyphMemory7456(Engine& engine, Timings7456 timings)
      : transfer(timings), job(engine, update, &reload) {}

  GlyphTransfer7456 transfer;
  GlyphUpdate update{transfer};
  VolatileReload reload{update};
  FontJob job;
};

}  // namespace osdkit::internal
