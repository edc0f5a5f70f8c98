#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/options7456.h"
#include "osdkit/status.h"

namespace osdkit {

// What reading can tell apart. An MS6469 cannot be read, and nothing documented
// tells a DP7456 from a MAX7456.
enum class ProbedChip : std::uint8_t { kNone, kDp7456OrMax7456, kAt7456e };

// `status` is Cause::kNoChip where nothing answers.
struct [[nodiscard]] ProbeResult {
  Status status = {};
  ProbedChip chip = ProbedChip::kNone;
};

// Finds out which 7456 is on the bus. It waits 50 ms for power-on, and at most
// 60 ms more for a busy chip. It changes no glyph, cell or setting, though the
// overlay is off for a moment. Never probe a bus that may hold an MS6469, which
// would take the bytes for commands.
ProbeResult Probe(Bus& bus, Clock& clock);

namespace internal {

// Lets a chip that may be held in reset run, and does not reset one that runs.
void ReleaseReset(const Options7456& options, Clock& clock);

}  // namespace internal

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
