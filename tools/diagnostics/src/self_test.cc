#include "osdkit/diagnostics/self_test.h"

#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "checks.h"
#include "register_port.h"

namespace osdkit::diagnostics {

Report RunSelfTest(Bus& bus, Clock& clock, ProbedChip chip,
                   const SelfTestOptions& options) {
  RegisterPort port(bus, clock);
  Report report;
  // Returns whether to go on. What was read around an error means nothing.
  const auto run = [&](std::string title,
                       const std::function<Findings()>& checks) {
    port.Reset();
    Findings findings = checks();
    if (!port.status().ok()) findings = {Interruption(port)};
    report.push_back({std::move(title), std::move(findings)});
    return port.status().ok();
  };

  std::optional<BusyTime> store_time;
  const auto wiring = [&] {
    return Findings{CheckFlagsClear(port), FindCleanClock(port)};
  };
  const auto display = [&] { return CheckDisplayMemory(port, chip); };
  const auto switching = [&] {
    return Findings{CheckWhatMakesBusy(port), CheckDisplayOffIsImmediate(port)};
  };
  const auto stores = [&] {
    StoreResults results = CheckGlyphStores(port, chip, options);
    store_time = results.store_time;
    return results.findings;
  };
  const auto times = [&] {
    Findings findings = MeasureBusyTimes(port, chip, store_time);
    findings.push_back(CheckResetPin(port, options.reset_pin));
    return findings;
  };
  if (run("Wiring", wiring) && run("Display memory", display) &&
      run("Display on and off", switching) && run("Character memory", stores) &&
      run("Busy times", times)) {
    port.Reset();
  }
  return report;
}

}  // namespace osdkit::diagnostics
