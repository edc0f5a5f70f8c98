// Which readings of the video input a 7456 believes. The scheduling suite has
// how soon.

#include <chrono>
#include <utility>

#include "rig.h"

namespace osdkit {
namespace {

using sim::Video;
using std::chrono::milliseconds;
using std::chrono::seconds;

void FlushFor(Rig& rig, sim::Time length, sim::Time period) {
  for (const sim::Time end = rig.clock().time() + length;
       rig.clock().time() < end; rig.clock().Advance(period)) {
    ASSERT_OK(rig.osd().Flush());
  }
}

TEST(Video, AStrayReadingChangesNothingAtAnyRateHoweverOftenItRecurs) {
  const std::pair<Video, Video> cases[] = {{Video::kPal, Video::kNtsc},
                                           {Video::kPal, Video::kNone},
                                           {Video::kNone, Video::kNtsc}};
  for (const auto& [usual, stray] : cases) {
    for (const sim::Time period : {milliseconds(20), milliseconds(1'000)}) {
      Rig rig("at7456e", {.model = {.video = usual}, .upkeep = {}});
      rig.Start().osd().TakeEvents();
      for (int time = 0; time < 40; ++time) {
        rig.chip().SetVideo(stray);
        FlushFor(rig, period, period);
        rig.chip().SetVideo(usual);
        FlushFor(rig, 12 * period, period);
      }
      EXPECT_EQ(rig.osd().TakeEvents(), Events());
      EXPECT_EQ(rig.chip().visible_grid().rows, 16);
    }
  }
}

TEST(Video, AShortGlitchChangesNothingHoweverManyChecksSeeIt) {
  Rig rig("at7456e", {.upkeep = {.check_period = milliseconds(1)}});
  rig.Start().osd().TakeEvents();
  for (int time = 0; time < 20; ++time) {
    rig.chip().SetVideo(Video::kNtsc);
    FlushFor(rig, milliseconds(100), milliseconds(1));
    rig.chip().SetVideo(Video::kPal);
    FlushFor(rig, milliseconds(50), milliseconds(1));
  }
  EXPECT_EQ(rig.osd().TakeEvents(), Events());
}

TEST(Video, ASignalThatComesAndGoesCannotKeepStepWithTheReadings) {
  for (int frames = 1; frames <= 15; ++frames) {
    for (int phase = 0; phase < 2 * frames; ++phase) {
      Rig rig("dp7456", {.model = {.video = Video::kNone}, .upkeep = {}});
      rig.Start().RunFrames(phase);
      for (int frame = 0; frame < 500 && rig.osd().grid().rows == 16; ++frame) {
        rig.chip().SetVideo(frame / frames % 2 == 0 ? Video::kNtsc
                                                    : Video::kNone);
        rig.RunFrames(1);
      }
      ASSERT_EQ(rig.osd().grid().rows, 13) << frames << " from " << phase;
    }
  }
}

TEST(Video, IsReadInEveryStepWithDma) {
  Rig rig("at7456e",
          {.bus = {.completion = sim::Completion::kLater}, .upkeep = {}});
  rig.Start().chip().SetVideo(Video::kNtsc);
  for (int step = 0; step < 3; ++step) {
    rig.clock().Advance(seconds(1));
    ASSERT_OK(rig.osd().Step(Micros(15)).status);
  }
  rig.clock().Advance(Micros(15));
  EXPECT_EQ(rig.chip().visible_grid().rows, 13);
}

}  // namespace
}  // namespace osdkit
