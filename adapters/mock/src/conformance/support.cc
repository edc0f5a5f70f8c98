#include "conformance/support.h"

#include <algorithm>
#include <sstream>

#include "osdkit/internal/screen_expectation.h"
#include "screen_report.h"

namespace osdkit::internal::kit {

std::vector<Position> PositionsOf(Grid grid) {
  std::vector<Position> positions;
  for (int row = 0; row < grid.rows; ++row) {
    for (int col = 0; col < grid.ColsIn(row); ++col) {
      positions.push_back({row, col});
    }
  }
  return positions;
}

Screen FillWithDigits(TestDevice& osd, int seed) {
  Screen expected(osd.grid(), osd.charset());
  for (const Position at : PositionsOf(osd.grid())) {
    const char digit =
        static_cast<char>('0' + (at.row * 3 + at.col + seed) % 7);
    EXPECT_EQ(osd.Print(at, {&digit, 1}), DrawResult());
    expected.Set(at, {osd.charset().Find(digit).value()});
  }
  return expected;
}

::testing::AssertionResult ShowsExactly(const TestDevice& osd,
                                        const Screen& expected) {
  Expectation exact = CopyOf(expected);
  for (WantedCell& cell : exact.cells) cell.glyph = expected.At(cell.at).glyph;
  const Screen shown = osd.shown();
  const Differences differences = Compare(exact, shown);
  if (differences.empty()) return ::testing::AssertionSuccess();
  std::ostringstream report;
  PrintDifferences(exact, shown, differences, report << osd << ", ");
  return ::testing::AssertionFailure() << report.str();
}

Style Supported(Style style, const Capabilities& chip) {
  return {.blink = style.blink && chip.Has(Feature::kBlink),
          .invert = style.invert && chip.Has(Feature::kInvert),
          .grey_background =
              style.grey_background && chip.Has(Feature::kGreyBackground)};
}

StepResult CheckedStep(TestDevice& osd, Micros budget) {
  const auto bus_time_before = osd.rig().bus_time();
  const Instant start = osd.clock().Now();
  const StepResult step = osd.Step(budget);
  // Each of the two readings is rounded, as is each pause in what it sends.
  const bool has_sent = osd.rig().bus_time() != bus_time_before;
  const Micros rounding = Micros(1) + (has_sent ? budget / 4 : Micros());
  EXPECT_LE((osd.clock().Now() - start).count(), (budget + rounding).count())
      << "Step() waited";
  EXPECT_GE(step.wait.count(), 0);

  // A bus that completes later sends the step's bytes only now.
  osd.clock().Sleep(step.done ? budget : std::max(step.wait, budget));
  EXPECT_LE((osd.rig().bus_time() - bus_time_before).count(),
            std::chrono::nanoseconds(budget).count())
      << "Step() exceeded its budget";
  return step;
}

StepResult StepUntilDone(TestDevice& osd, Micros budget) {
  constexpr int kMostSteps = 200'000;
  for (int steps = 0; steps < kMostSteps; ++steps) {
    const StepResult step = CheckedStep(osd, budget);
    if (step.done || !step.status.ok() || ::testing::Test::HasFailure()) {
      return step;
    }
  }
  ADD_FAILURE() << "Step() is never done";
  return {};
}

Micros SmallestBudget(TestDevice& osd) {
  osd.Print({0, 0}, "9", {.blink = true});
  Micros budget{1};
  while (budget < kFrame &&
         StepUntilDone(osd, budget).status == Cause::kBudgetTooSmall) {
    budget *= 2;
  }
  return budget;
}

}  // namespace osdkit::internal::kit
