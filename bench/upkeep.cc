#include <algorithm>
#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "figures.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""s;

enum class Fault { kBrownout, kScramble };

// Shows `screen`, with a setting that is not the default.
void Show(Rig& rig, const Screen& screen) {
  Require(rig.osd().Configure({.offset = Offset{.right = 12, .down = 2}}));
  Draw(rig.osd(), BlankScreen(), screen);
  Require(rig.osd().Flush());
}

void RunFor(Rig& rig, sim::Time length) {
  for (const sim::Time end = rig.now() + length; rig.now() < end;) {
    rig.AwaitFrame();
    Require(rig.osd().Flush());
  }
}

// Bus time a second, while nothing is drawn.
double CostInMicros(const RigOptions& options, const Screen& screen) {
  Rig rig(options);
  Show(rig, screen);
  const sim::Time before = rig.traffic().bus_time;
  const sim::Time length = 10 * options.upkeep.repaint_period;
  RunFor(rig, length);
  RequireNoRuleBroken(rig.chip());
  return InMicros(rig.traffic().bus_time - before) * 1'000 / InMillis(length);
}

// Returns when the chip answers again.
sim::Time Strike(Rig& rig, Fault fault, int trial) {
  if (fault == Fault::kScramble) {
    rig.chip().Scramble(static_cast<std::uint32_t>(trial));
    return rig.now();
  }
  // The lengths cover every phase of a frame.
  const sim::Time length = 50ms + trial * 1ms;
  rig.chip().Brownout(length);
  return rig.now() + length;
}

// The longest time, in many trials, until picture and settings are right.
double RecoveryInMillis(const RigOptions& options, const Screen& screen,
                        Fault fault) {
  constexpr int kTrials = 40;
  sim::Time longest = {};
  for (int trial = 0; trial < kTrials; ++trial) {
    Rig rig(options);
    Show(rig, screen);
    const sim::Registers settings = rig.chip().settings();
    RunFor(rig, trial * options.upkeep.repaint_period / kTrials);
    const sim::Time start = Strike(rig, fault, trial);
    while (!rig.Shows(screen) || rig.chip().settings() != settings) {
      if (rig.now() > start + 60s) throw std::runtime_error("no recovery");
      rig.AwaitFrame();
      // It fails while the chip is away.
      rig.osd().Flush().IgnoreError();
    }
    longest = std::max(longest, rig.now() - start);
  }
  return InMillis(longest);
}

void Measure(const std::string& prefix, RigOptions options) {
  options.upkeep = {};
  options.buffer = Buffer::kSmall;
  const Screen screen = LoadScreens("hud").back();
  PrintFigure(prefix + "upkeep_us_per_second", CostInMicros(options, screen));
  PrintFigure(prefix + "brownout_recovery_ms",
              RecoveryInMillis(options, screen, Fault::kBrownout));
  PrintFigure(prefix + "scramble_recovery_ms",
              RecoveryInMillis(options, screen, Fault::kScramble));
}

}  // namespace

void MeasureUpkeep() {
  Measure("", {});
  Measure("dp7456_", {.chip = "dp7456"});
  Measure("no_miso_", {.bus = {.can_read = false}});
  Measure("ms6469_", {.chip = "ms6469"});
}

}  // namespace osdkit::bench
