#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <string>

#include "figures.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""s;

// The most steps that a changed digit takes to reach the chip, over many phases
// of the repaint.
int WorstSteps(const RigOptions& options, Micros budget, Micros period) {
  constexpr int kChanges = 2'000;
  constexpr int kMostSteps = 10'000;
  constexpr Position kDigit = {5, 5};
  Rig rig(options);
  Draw(rig.osd(), BlankScreen(), LoadScreens("hud").back());
  Require(rig.osd().Flush());
  const auto step = [&] {
    Require(rig.osd().Step(budget).status);
    rig.AwaitFrame(period);
  };

  int worst = 0;
  for (int change = 0; change < kChanges; ++change) {
    // Digits mostly follow each other at once, which leaves upkeep nothing.
    for (int idle = change % 16 - 9; idle > 0; --idle) step();
    const char digit = static_cast<char>('0' + change % 10);
    Require(rig.osd().Print(kDigit, {&digit, 1}));
    int steps = 0;
    for (; rig.chip().cell(kDigit).glyph != rig.osd().charset().Find(digit);
         ++steps) {
      if (steps == kMostSteps) throw std::runtime_error("a change never shows");
      step();
    }
    worst = std::max(worst, steps);
  }
  RequireNoRuleBroken(rig.chip());
  return worst;
}

void MeasureDelay(const std::string& chip, Micros budget) {
  RigOptions options = {.chip = chip, .buffer = Buffer::kSmall};
  PrintFigure(chip + "_delay_steps_no_upkeep",
              WorstSteps(options, budget, 20ms));
  options.upkeep = {};
  PrintFigure(chip + "_delay_steps_1khz", WorstSteps(options, budget, 1ms));
  PrintFigure(chip + "_delay_steps_50hz", WorstSteps(options, budget, 20ms));
  PrintFigure(chip + "_delay_steps_1hz", WorstSteps(options, budget, 1s));
}

}  // namespace

void MeasureChangeDelay() {
  MeasureDelay("at7456e", Micros(15));
  MeasureDelay("ms6469", Micros(200));
}

}  // namespace osdkit::bench
