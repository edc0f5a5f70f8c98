// What holds in any control loop.

#include <algorithm>
#include <chrono>
#include <string>

#include "conformance/support.h"

namespace osdkit::internal::kit {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr Upkeep kChecksOff = {.check_period = {}};

// An application that calls Step() once a period.
struct Loop {
  void Step() const {
    const Instant end = osd.clock().Now() + period;
    ASSERT_EQ(osd.Step(budget).status, kOk);
    osd.clock().Sleep(std::max(end - osd.clock().Now(), Micros()));
  }

  // Past the log of losses, which would take most of these tests' time.
  void Fill(Grid area, char digit) const {
    for (int row = 0; row < area.rows; ++row) {
      osd.rig().backend().Print({row, 0}, std::string(area.cols, digit));
    }
  }

  // Fills `area`, and counts the steps until the chip holds all of it.
  int StepsToShow(Grid area, char digit) const {
    constexpr int kMostSteps = 10'000;
    Fill(area, digit);
    const Glyph glyph = osd.charset().Find(digit).value();
    int steps = 0;
    for (const Position at : PositionsOf(area)) {
      for (; osd.rig().cell(at).glyph != glyph && steps < kMostSteps; ++steps) {
        Step();
      }
    }
    return steps;
  }

  TestDevice& osd;
  Micros period;
  Micros budget;
};

void ExpectAtMostTwoMoreSteps(const Loop& loop, Grid area, int trials) {
  // The second has a repaint due in every step.
  const Upkeep upkeeps[] = {{}, {.repaint_period = milliseconds(1)}};
  ASSERT_EQ(loop.osd.SetUpkeep(kNoUpkeep), kOk);
  loop.Fill(area, '0');
  ASSERT_EQ(loop.osd.Flush(), kOk);
  const int without = loop.StepsToShow(area, '1');
  for (const Upkeep& upkeep : upkeeps) {
    ASSERT_EQ(loop.osd.SetUpkeep(upkeep), kOk);
    for (int trial = 0; trial < trials; ++trial) {
      for (int idle = 0; idle < trial % 4; ++idle) loop.Step();
      ASSERT_LE(loop.StepsToShow(area, trial % 2 == 0 ? '2' : '3'), without + 2)
          << "for " << area << ", with " << loop.budget.count() << " us every "
          << loop.period.count() << " us";
    }
  }
}

void DelaysAChangeByAtMostTwoSteps(TestDevice& osd) {
  const Micros smallest = SmallestBudget(osd);
  for (const Micros period : {milliseconds(1), milliseconds(20),
                              milliseconds(250), milliseconds(1'000)}) {
    for (const Micros budget : {smallest, 5 * smallest, kRoomyBudget}) {
      ExpectAtMostTwoMoreSteps({osd, period, budget}, {1, 1}, 12);
      ExpectAtMostTwoMoreSteps({osd, period, budget}, osd.grid(), 2);
      if (::testing::Test::HasFailure()) return;
    }
  }
}

void LosePowerBriefly(TestDevice& osd) {
  osd.SetFault(Fault::kNoPower);
  osd.SetFault(Fault::kNone);
  osd.clock().Sleep(milliseconds(100));
}

void RepaintsEverythingWithChecksOff(TestDevice& osd) {
  ASSERT_EQ(osd.SetUpkeep(kChecksOff), kOk);
  const Screen expected = FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);
  LosePowerBriefly(osd);
  osd.RunFor(kRepairTime);
  EXPECT_TRUE(ShowsExactly(osd, expected));
}

void HealsAScreenThatIsAlwaysBusy(TestDevice& osd) {
  const Loop loop = {osd, kFrame, SmallestBudget(osd)};
  const Grid grid = osd.grid();
  ASSERT_EQ(osd.SetUpkeep(kChecksOff), kOk);
  osd.Print({grid.rows - 1, 0}, "STILL");
  ASSERT_EQ(osd.Flush(), kOk);
  LosePowerBriefly(osd);

  // A lap and a turn for each cell of the screen, twice over.
  const int most_steps = 2 * (grid.cols + 1) *
                         osd.capabilities().pal_grid.rows *
                         osd.capabilities().pal_grid.cols;
  const auto healed = [&] {
    return osd.rig().display_on() &&
           osd.rig().cell({grid.rows - 1, 4}).glyph == osd.charset().Find('L');
  };
  for (int step = 0; step < most_steps && !healed(); ++step) {
    loop.Fill({1, grid.cols}, static_cast<char>('0' + step % 7));
    loop.Step();
  }
  EXPECT_THAT(osd, ShowsTextAt({grid.rows - 1, 0}, "STILL"));
}

// Flushes once a `period`, until the chip has the grid of the other standard.
// The camera has sync in every `sync_every`th period.
void ExpectOtherStandardWithin(TestDevice& osd, Micros limit, Micros period,
                               int sync_every) {
  const VideoStandard other =
      osd.video_input()->status().output == VideoStandard::kPal
          ? VideoStandard::kNtsc
          : VideoStandard::kPal;
  for (int flush = 1; flush * period <= limit; ++flush) {
    osd.SetVideo(flush % sync_every == 0 ? std::optional(other) : std::nullopt);
    osd.clock().Sleep(period);
    ASSERT_EQ(osd.Flush(), kOk);
  }
  EXPECT_EQ(osd.video_input()->status().output, other)
      << period.count() << " us";
  EXPECT_EQ(osd.rig().visible_grid(), osd.capabilities().GridFor(other));
}

void FollowsVideoAtOneFlushASecond(TestDevice& osd) {
  if (osd.video_input() == nullptr) return;
  ExpectOtherStandardWithin(osd, seconds(3), seconds(1), 1);
}

void FollowsAWeakSignal(TestDevice& osd) {
  if (osd.video_input() == nullptr) return;
  for (const int millis : {20, 100, 200, 1'000}) {
    osd.SetVideo(std::nullopt);
    osd.RunFor(seconds(1));
    ExpectOtherStandardWithin(osd, seconds(10), milliseconds(millis), 2);
  }
}

void StartsInTheCamerasStandardAfterInternalSync(TestDevice& osd) {
  if (osd.video_input() == nullptr) return;
  const VideoStatus camera = osd.video_input()->status();
  ASSERT_EQ(osd.Configure({.video_standard = camera.input == VideoStandard::kPal
                                                 ? StandardChoice::kNtsc
                                                 : StandardChoice::kPal,
                           .sync_source = SyncSource::kInternal}),
            kOk);
  ASSERT_EQ(osd.Flush(), kOk);

  ASSERT_EQ(osd.Configure({.video_standard = StandardChoice::kAuto,
                           .sync_source = SyncSource::kAuto}),
            kOk);
  ASSERT_EQ(osd.Init(), kOk);
  EXPECT_EQ(osd.video_input()->status(), camera);
}

}  // namespace

std::vector<Check> SchedulingChecks() {
  return {
      OSDKIT_CHECK(DelaysAChangeByAtMostTwoSteps),
      OSDKIT_CHECK(RepaintsEverythingWithChecksOff),
      OSDKIT_CHECK(HealsAScreenThatIsAlwaysBusy),
      OSDKIT_CHECK(FollowsVideoAtOneFlushASecond),
      OSDKIT_CHECK(FollowsAWeakSignal),
      OSDKIT_CHECK(StartsInTheCamerasStandardAfterInternalSync),
  };
}

}  // namespace osdkit::internal::kit
