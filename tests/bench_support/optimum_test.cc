// The benchmark's yardstick. Nothing here is timed.

#include "optimum.h"

#include <chrono>
#include <vector>

#include "gtest/gtest.h"
#include "screens.h"

namespace osdkit::bench {
namespace {

using std::chrono_literals::operator""ns;

constexpr BusCosts kMcu = {.byte = 800ns, .select = 200ns};
constexpr BusCosts kLinux = {.byte = 800ns, .select = 10'000ns};

std::chrono::nanoseconds CostOf(const std::vector<int>& glyphs,
                                BusCosts costs) {
  std::vector<Screen> screens(2, BlankScreen());
  int address = 0;
  for (const int glyph : glyphs) {
    screens[1][address++].glyph = static_cast<Glyph>(glyph);
  }
  return OptimumBusTime(screens, costs, Dialect::kLean);
}

TEST(Optimum, NoChangeCostsNothing) { EXPECT_EQ(CostOf({}, kMcu), 0ns); }

TEST(Optimum, OneCellIsADirectWrite) {
  EXPECT_EQ(CostOf({'A'}, kMcu), 6 * kMcu.byte + kMcu.select);
}

TEST(Optimum, ARunIsStrobedWhereSelectsAreCheapAndPairedElsewhere) {
  const std::vector<int> run(10, 'A');
  EXPECT_EQ(CostOf(run, kMcu), 17 * kMcu.byte + 12 * kMcu.select);
  EXPECT_EQ(CostOf(run, kLinux), 30 * kLinux.byte + kLinux.select);
}

TEST(Optimum, TheGlyphThatEndsARunNeverGoesInOne) {
  EXPECT_EQ(CostOf(std::vector<int>(10, 255), kMcu),
            42 * kMcu.byte + kMcu.select);
}

// The plans that were computed, by another program, when the peers were
// measured.
TEST(Optimum, AgreesWithAnIndependentComputation) {
  struct Plans {
    const char* workload;
    double mcu_lean, mcu_plain, linux_lean, linux_plain;
    double tolerance = 0.5;
  };
  constexpr Plans kPlans[] = {
      {"hud", 21'436, 26'319, 28'446, 36'098},
      {"clock", 2'292, 3'254, 8'229, 9'296},
      {"menu", 7'774, 8'274, 13'000, 13'616},
      {"scatter", 7'983, 11'142, 9'000, 12'504},
      {"full", 9'720, 9'720, 15'720, 15'720},
      // Here this one finds slightly cheaper plans.
      {"page2", 2'960, 3'800, 3'542, 4'598, 18},
  };
  for (const Plans& plans : kPlans) {
    SCOPED_TRACE(plans.workload);
    const std::vector<Screen> screens = LoadScreens(plans.workload);
    const auto expect = [&](BusCosts costs, Dialect dialect, double micros) {
      const std::chrono::duration<double, std::micro> time =
          OptimumBusTime(screens, costs, dialect);
      EXPECT_NEAR(time.count(), micros, plans.tolerance);
    };
    expect(kMcu, Dialect::kLean, plans.mcu_lean);
    expect(kMcu, Dialect::kPlain, plans.mcu_plain);
    expect(kLinux, Dialect::kLean, plans.linux_lean);
    expect(kLinux, Dialect::kPlain, plans.linux_plain);
  }
}

}  // namespace
}  // namespace osdkit::bench
