// Present(), Step() and its budget.

#include <set>

#include "conformance/support.h"

namespace osdkit::internal::kit {
namespace {

void ConvergesWithinEveryBudget(TestDevice& osd) {
  const Micros smallest = SmallestBudget(osd);
  int seed = 0;
  for (const Micros budget :
       {smallest, 3 * smallest + Micros(1), kRoomyBudget}) {
    const Screen expected = FillWithDigits(osd, ++seed);
    osd.Present();
    const StepResult last = StepUntilDone(osd, budget);
    ASSERT_TRUE(last.done) << last << " at " << budget.count() << " us";
    ASSERT_TRUE(ShowsExactly(osd, expected));
  }
}

void SaysWhenTheBudgetIsTooSmall(TestDevice& osd) {
  osd.Print({0, 0}, "WAITS");
  for (const Micros budget : {Micros(0), Micros(-1), Micros::min()}) {
    osd.clock().Sleep(kFrame);
    const StepResult step = osd.Step(budget);
    EXPECT_EQ(step.status, Cause::kBudgetTooSmall);
    EXPECT_FALSE(step.done);
  }
  EXPECT_THAT(osd, IsBlank());
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("WAITS"));
}

void StarvesNoRowWhenDrawingOutrunsTheBudget(TestDevice& osd) {
  const Micros budget = SmallestBudget(osd);
  const Grid grid = osd.grid();
  // Each step finds every cell changed, and has room for at least one.
  const int most_steps = 2 * grid.rows * grid.cols;
  const Glyph blank = osd.charset().blank();
  // Past the log of losses, which would take most of this test's time.
  OsdDevice& backend = osd.rig().backend();
  std::set<int> served;
  for (int step = 0; step < most_steps && std::ssize(served) < grid.rows;
       ++step) {
    for (int row = 0; row < grid.rows; ++row) {
      backend.Print({row, 0},
                    std::string(grid.cols, step % 2 == 0 ? 'A' : 'B'));
    }
    osd.Present();
    ASSERT_EQ(CheckedStep(osd, budget).status, kOk);
    for (int row = 0; row < grid.rows; ++row) {
      if (osd.rig().cell({row, grid.cols - 1}).glyph != blank) {
        served.insert(row);
      }
    }
  }
  EXPECT_EQ(std::ssize(served), grid.rows) << osd.shown();
}

void NeverFlickersBetweenClearAndRedraw(TestDevice& osd) {
  osd.Print({0, 0}, "STEADY");
  ASSERT_EQ(osd.Flush(), kOk);
  osd.Clear();
  ASSERT_EQ(StepUntilDone(osd, kRoomyBudget).status, kOk);
  EXPECT_THAT(osd, ShowsScreen("STEADY"));

  osd.Present();
  EXPECT_THAT(osd, ShowsScreen("STEADY")) << "Present() sent something";
  ASSERT_EQ(StepUntilDone(osd, kRoomyBudget).status, kOk);
  EXPECT_THAT(osd, IsBlank());
}

void SendsNothingForAnUnchangedFrame(TestDevice& osd) {
  ASSERT_EQ(osd.SetUpkeep(kNoUpkeep), kOk);
  FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);
  const auto bus_time = osd.rig().bus_time();

  osd.Clear();
  FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);
  osd.RunFor(kRepairTime);
  EXPECT_EQ(osd.rig().bus_time().count(), bus_time.count());
  const StepResult idle = osd.Step(kUnlimited);
  EXPECT_TRUE(idle.done);
  EXPECT_GT(idle.wait.count(), 0) << "an idle device asks to be polled";
}

void SendsLessForASmallChange(TestDevice& osd) {
  ASSERT_EQ(osd.SetUpkeep(kNoUpkeep), kOk);
  const auto start = osd.rig().bus_time();
  FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);
  const auto whole_screen = osd.rig().bus_time() - start;

  osd.Print({1, 1}, "X");
  ASSERT_EQ(osd.Flush(), kOk);
  const auto one_cell = osd.rig().bus_time() - start - whole_screen;
  EXPECT_GT(one_cell.count(), 0);
  EXPECT_LT(2 * one_cell.count(), whole_screen.count());
}

}  // namespace

std::vector<Check> StepChecks() {
  return {
      OSDKIT_CHECK(ConvergesWithinEveryBudget),
      OSDKIT_CHECK(SaysWhenTheBudgetIsTooSmall),
      OSDKIT_CHECK(StarvesNoRowWhenDrawingOutrunsTheBudget),
      OSDKIT_CHECK(NeverFlickersBetweenClearAndRedraw),
      OSDKIT_CHECK(SendsNothingForAnUnchangedFrame),
      OSDKIT_CHECK(SendsLessForASmallChange),
  };
}

}  // namespace osdkit::internal::kit
