// A chip that stops answering, and still takes every write.

#include <chrono>
#include <string>

#include "osdkit/install.h"
#include "osdkit/text.h"
#include "rig.h"

namespace osdkit {
namespace {

using sim::Completion;
using sim::Miso;
using std::chrono::milliseconds;

std::string TopRow(Rig& rig) {
  return rig.chip().display_on() ? rig.chip().screen().RowText(0) : "off";
}

void ShowAndBreak(Rig& rig, Miso miso) {
  rig.Start().osd().Print(kTopLeft, "BAT 12.6");
  rig.Flush();
  rig.bus().SetMiso(miso);
}

TEST(BrokenMiso, IsReportedWhileEachFlushShowsItsFrame) {
  for (const char* chip : {"at7456e", "dp7456", "max7456"}) {
    for (const Miso miso : {Miso::kStuckLow, Miso::kStuckHigh}) {
      Rig rig(chip,
              {.blanking = RigOptions::Blanking::kByStatus, .upkeep = {}});
      ShowAndBreak(rig, miso);
      rig.RunFrames(3);
      for (int tenths = 125; tenths > 100; --tenths) {
        const Text text("BAT ", Fixed{tenths, 1});
        rig.osd().Print(kTopLeft, text);
        rig.clock().Advance(milliseconds(20));
        ASSERT_EQ(rig.osd().Flush(), Cause::kNoChip);
        ASSERT_EQ(TopRow(rig), std::string_view(text));
      }
      EXPECT_EQ(rig.osd().TakeEvents(), Events{.chip_lost = true});
      EXPECT_EQ(rig.osd().health().state, ChipState::kMissing);
      EXPECT_EQ(rig.chip().counters().resets, 1) << "that of Init()";

      rig.bus().Heal();
      rig.RunFrames(2);
      EXPECT_TRUE(rig.osd().TakeEvents().recovered);
      EXPECT_EQ(TopRow(rig), "BAT 10.1");
    }
  }
}

TEST(BrokenMiso, LeavesThePictureLiveInAnyLoop) {
  for (const Completion completion :
       {Completion::kBlocking, Completion::kLater}) {
    for (const sim::Time period : {milliseconds(1), milliseconds(20)}) {
      for (const int budget : {15, 32, 64, 100, 1'000}) {
        Rig rig("at7456e", {.bus = {.completion = completion}, .upkeep = {}});
        ShowAndBreak(rig, Miso::kStuckLow);
        for (const char* text : {"BAT 11.0", "BAT 10.5"}) {
          rig.osd().Print(kTopLeft, text);
          StepResult step;
          for (int count = 0; count < 1'000; ++count) {
            step = rig.osd().Step(Micros(budget));
            rig.clock().Advance(period);
          }
          EXPECT_EQ(TopRow(rig), text) << budget;
          EXPECT_CAUSE(step.status, Cause::kNoChip);
          EXPECT_FALSE(step.done);
        }
      }
    }
  }
}

TEST(BrokenMiso, CostsOnePulseOfTheResetPin) {
  Rig rig("dp7456", {.reset_pin = true, .upkeep = {}});
  ShowAndBreak(rig, Miso::kStuckHigh);
  const auto resets = rig.chip().counters().resets;
  rig.RunFrames(60);
  for (int frame = 0; frame < 300; ++frame) {
    rig.RunFrames(1);
    ASSERT_EQ(TopRow(rig), "BAT 12.6") << frame;
  }
  EXPECT_EQ(rig.chip().counters().resets, resets + 1);
}

TEST(BrokenMiso, OutlastsABrownoutAndAnotherInit) {
  Rig rig("dp7456", {.upkeep = {}});
  ShowAndBreak(rig, Miso::kStuckLow);
  rig.RunFrames(3);
  rig.chip().Brownout();
  rig.RunFrames(300);
  EXPECT_EQ(TopRow(rig), "BAT 12.6");

  rig.osd().Print(kTopLeft, "BAT 10.0");
  EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
  EXPECT_EQ(TopRow(rig), "BAT 10.0");
}

TEST(BrokenMiso, StoresNoGlyph) {
  const auto glyphs = TestGlyphs(1);
  Rig rig("dp7456", {.upkeep = {}});
  ShowAndBreak(rig, Miso::kStuckLow);
  rig.RunFrames(3);
  EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{200}, glyphs[0]), Cause::kNoChip);
  ASSERT_OK(SetFont(rig.osd(), Font(glyphs, Glyph{200})));
  rig.RunFrames(50);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
}

}  // namespace
}  // namespace osdkit
