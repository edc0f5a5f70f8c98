#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "checks.h"

namespace osdkit::diagnostics {
namespace {

// Up to the family's limit, which is never passed.
constexpr Hertz kClocks[] = {Kilohertz(250), Kilohertz(500), Megahertz(1),
                             Megahertz(2),   Megahertz(4),   Megahertz(6),
                             Megahertz(8),   Megahertz(10)};
constexpr int kRounds = 4;

std::string InMegahertz(Hertz clock) {
  return absl::StrFormat("%g MHz", clock.value / 1e6);
}

// Stops at the first wrong byte, to garble as little as it can.
bool EveryByteComesBack(RegisterPort& port) {
  for (unsigned count = 0; count < kRounds * 256; ++count) {
    const Dmal value(count);
    port.Write(value);
    if (port.Read<Dmal>() != value) return false;
  }
  return true;
}

std::vector<Hertz> ClocksUpTo(Hertz limit) {
  std::vector<Hertz> clocks;
  for (const Hertz clock : kClocks) {
    clocks.push_back(std::min(clock, limit));
    if (clock >= limit) break;
  }
  return clocks;
}

}  // namespace

Finding FindCleanClock(RegisterPort& port) {
  const std::vector<Hertz> clocks = ClocksUpTo(port.fastest_sclk());
  const std::string claim = "the bus is clean at " + InMegahertz(clocks.back());
  // While the display is on the chip ignores CMM, so a garbled byte cannot
  // store a glyph.
  port.set_sclk(clocks.front());
  port.Run(vm0::kEnable);

  std::optional<Hertz> clean;
  for (const Hertz clock : clocks) {
    port.set_sclk(clock);
    if (EveryByteComesBack(port)) {
      clean = clock;
      continue;
    }
    if (!clean) {
      port.Fail({Cause::kSelfTestFailed,
                 "bytes are garbled at the slowest clock: check the ground, "
                 "the logic levels and MISO"});
      return {};
    }
    port.set_sclk(*clean);
    return Decide(claim, false,
                  absl::StrFormat("errors at %s; the fastest clean clock is %s",
                                  InMegahertz(clock), InMegahertz(*clean)));
  }
  return Decide(claim, true, "the fastest that both the bus and the chip take");
}

}  // namespace osdkit::diagnostics
