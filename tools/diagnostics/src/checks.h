// The parts of the self-test. Each expects a chip at its defaults.

#pragma once

#include <optional>
#include <string>
#include <utility>

#include "osdkit/diagnostics/report.h"
#include "osdkit/diagnostics/self_test.h"
#include "osdkit/probe.h"
#include "register_port.h"

namespace osdkit::diagnostics {

// Has `port` stop polling a flag that is set for good.
Finding CheckFlagsClear(RegisterPort& port);

// Leaves `port` at a clean clock, if there is one.
Finding FindCleanClock(RegisterPort& port);

Findings CheckDisplayMemory(RegisterPort& port, ProbedChip chip);

// These two store no glyph.
Finding CheckWhatMakesBusy(RegisterPort& port);
Finding CheckDisplayOffIsImmediate(RegisterPort& port);

struct StoreResults {
  Findings findings = {};
  std::optional<BusyTime> store_time = {};
};

// Stores only what `options` allows, and puts every glyph back.
StoreResults CheckGlyphStores(RegisterPort& port, ProbedChip chip,
                              const SelfTestOptions& options);

Findings MeasureBusyTimes(RegisterPort& port, ProbedChip chip,
                          std::optional<BusyTime> store_time);

// `pin` may be null.
Finding CheckResetPin(RegisterPort& port, OutputPin* pin);

inline Finding Decide(std::string claim, bool holds, std::string detail = {}) {
  return {holds ? Verdict::kHolds : Verdict::kBroken, std::move(claim),
          std::move(detail)};
}

// What stands for the findings of checks that an error cut short.
inline Finding Interruption(const RegisterPort& port) {
  return Decide("the test runs to its end", false,
                std::string(port.status().message()));
}

}  // namespace osdkit::diagnostics
