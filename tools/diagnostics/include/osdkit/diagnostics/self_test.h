#pragma once

#include <functional>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/diagnostics/report.h"
#include "osdkit/pins.h"
#include "osdkit/probe.h"

namespace osdkit::diagnostics {

struct SelfTestOptions {
  // Allows glyphs to be stored. Each is put back and verified.
  bool store = false;
  // Has the chip's power turned off and on, and says whether that was done.
  // With `store`, it lets the test find an AT7456E's volatile glyphs.
  std::function<bool()> cycle_power = {};
  // Where RESET is wired, it is tried and timed.
  OutputPin* reset_pin = nullptr;
};

// Tries on a 7456 what osdkit assumes of it, times it, and finds the fastest
// clean clock. `chip` is what Probe() found. An error of the bus ends the test
// with a broken finding. It waits, and leaves the chip reset.
Report RunSelfTest(Bus& bus, Clock& clock, ProbedChip chip,
                   const SelfTestOptions& options = {});

}  // namespace osdkit::diagnostics
