#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/cell.h"
#include "osdkit/status.h"

namespace osdkit {

// What a drawing call did. It may be ignored, unlike a Status, so that a screen
// reads as a list of calls. A call that fails draws nothing.
struct DrawResult {
  Status status = {};
  // Cells that fell outside the grid.
  int clipped = 0;
  // Characters that became the placeholder.
  int missing = 0;
  // The attributes that the chip lacks.
  Style dropped = {};

  constexpr bool ok() const { return status.ok(); }
  // NOLINTNEXTLINE(google-explicit-constructor): for OSDKIT_TRY.
  constexpr operator Status() const { return status; }

  friend constexpr bool operator==(const DrawResult&,
                                   const DrawResult&) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
