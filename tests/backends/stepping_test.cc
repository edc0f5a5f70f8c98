// Step(): budgets, fairness, DMA, blanking and a shared bus.

#include <chrono>
#include <optional>
#include <string>

#include "osdkit/install.h"
#include "osdkit/ms6469.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::milliseconds;

void Fill(OsdDevice& osd, char letter) {
  for (int row = 0; row < osd.grid().rows; ++row) {
    osd.Print({row, 0}, std::string(osd.grid().cols, letter));
  }
  osd.Present();
}

std::string Filled(Grid grid, char letter) {
  std::string text;
  for (int row = 0; row < grid.rows; ++row)
    text += std::string(grid.cols, letter) + "\n";
  return text;
}

struct StepCase {
  const char* chip;
  BusProfile bus;
  Micros budget;
};

const StepCase kStepCases[] = {{"at7456e", sim::kMcuBus, Micros(15)},
                               {"dp7456", sim::kMcuBus, Micros(100)},
                               {"at7456e", sim::kLinuxBus, Micros(45)},
                               {"ms6469", sim::kMcuBus, Micros(160)},
                               {"ms6469", sim::kLinuxBus, Micros(700)}};

// On a blocking bus, time passes in Step() only while the bus is held.
StepResult TimedStep(Rig& rig, Micros budget) {
  const sim::Time before = rig.clock().time();
  const sim::Time held = rig.bus().counters().bus_time;
  const StepResult result = rig.osd().Step(budget);
  EXPECT_EQ(result.status.message(), "ok");
  EXPECT_EQ(rig.clock().time() - before, rig.bus().counters().bus_time - held);
  EXPECT_LE(rig.clock().time() - before, budget);
  EXPECT_FALSE(rig.chip().in_run());
  return result;
}

TEST(Step, NeverWaitsNorExceedsItsBudgetFromPowerOnToAFullScreen) {
  for (const StepCase& test : kStepCases) {
    Rig rig(test.chip, {.bus = {.profile = test.bus}, .upkeep = {}});
    ASSERT_OK(rig.osd().BeginInit());
    Fill(rig.osd(), 'A');
    for (StepResult step; !step.done && !HasFailure();) {
      step = TimedStep(rig, test.budget);
      rig.clock().Sleep(step.wait);
    }
    EXPECT_EQ(rig.chip().screen().Text(), Filled(rig.osd().grid(), 'A'));
  }
}

TEST(Step, NoCellStarvesWhileTheApplicationOutdrawsTheBudget) {
  for (const StepCase& test : kStepCases) {
    Rig rig(test.chip, {.bus = {.profile = test.bus}, .upkeep = {}});
    rig.Start();
    for (int frame = 0; frame < 500; ++frame) {
      Fill(rig.osd(), frame % 2 == 0 ? 'A' : 'B');
      EXPECT_FALSE(TimedStep(rig, test.budget).done);
      rig.clock().Advance(milliseconds(1));
    }
    for (const char32_t character : rig.chip().screen().characters) {
      ASSERT_NE(character, U' ') << test.chip;
    }
  }
}

TEST(Step, SaysThatABudgetIsTooSmallOnlyWhenThereIsWork) {
  for (const char* chip : {"at7456e", "ms6469"}) {
    Rig rig(chip);
    EXPECT_CAUSE(rig.osd().Step(kUnlimited).status, Cause::kNotInitialized);
    EXPECT_TRUE(rig.Start().osd().Step(Micros(0)).done);
    rig.osd().Print(kTopLeft, "A");
    EXPECT_CAUSE(rig.osd().Step(Micros(3)).status, Cause::kBudgetTooSmall);
    EXPECT_CAUSE(rig.osd().Step(Micros::min()).status, Cause::kBudgetTooSmall);
    rig.Flush();
    EXPECT_EQ(rig.chip().screen().RowText(0), "A");
  }
}

TEST(Step, AnIdleDeviceAsksToRunWhenUpkeepIsDue) {
  Rig rig("at7456e", {.upkeep = {}});
  rig.Start().RunFrames(3);
  const StepResult idle = rig.osd().Step(kUnlimited);
  EXPECT_GT(idle.wait, Micros(0));
  rig.bus().ResetCounters();
  rig.clock().Sleep(idle.wait);
  EXPECT_TRUE(rig.osd().Step(kUnlimited).done);
  EXPECT_EQ(rig.bus().counters().batches, 1);
}

TEST(Step, AFlushEndsEvenIfUpkeepAsksForMoreThanTheBusCanCarry) {
  Rig rig("ms6469", {.bus = {.completion = sim::Completion::kLater},
                     .upkeep = {.repaint_period = milliseconds(1)}});
  rig.Start().clock().Advance(milliseconds(5));
  const sim::Time before = rig.clock().time();
  rig.Flush();
  EXPECT_LT(rig.clock().time() - before, milliseconds(40));
}

TEST(Dma, DrawingWhileABatchIsOnTheBusLosesNothing) {
  for (const char* chip : {"at7456e", "ms6469"}) {
    Rig rig(chip, {.bus = {.completion = sim::Completion::kLater}});
    Fill(rig.Start().osd(), 'A');
    const sim::Time before = rig.clock().time();
    const StepResult started = rig.osd().Step(kUnlimited);
    EXPECT_EQ(rig.clock().time(), before);
    EXPECT_FALSE(started.done);

    rig.clock().Sleep(started.wait / 2);
    Fill(rig.osd(), 'B');
    rig.Flush();
    EXPECT_EQ(rig.chip().screen().Text(), Filled(rig.osd().grid(), 'B'));
  }
}

TEST(Dma, OneStepAFrameFinishesAJobAndThenSaysDone) {
  Rig rig("at7456e",
          {.bus = {.completion = sim::Completion::kLater}, .upkeep = {}});
  const auto glyphs = TestGlyphs(1);
  ASSERT_OK(rig.Start().osd().glyph_memory()->BeginInstall(
      Font(glyphs, Glyph{99}), {}));
  int frames = 0;
  for (; frames < 30 && !rig.osd().Step(kUnlimited).done; ++frames) {
    rig.clock().Advance(milliseconds(20));
  }
  EXPECT_LT(frames, 30);
  EXPECT_EQ(rig.chip().glyphs()[99], glyphs[0]);
  EXPECT_TRUE(rig.chip().display_on());
}

// Sends one segment a poll, as a bus does that times its pauses by polls.
class PolledBus final : public Bus {
 public:
  BusProfile profile() const override { return {}; }
  Status Start(const Batch& batch) override {
    segments_ = SegmentReader(batch);
    return {};
  }
  std::optional<Status> Poll() override {
    if (segments_.done()) return Status();
    segments_.Next();
    return std::nullopt;
  }

 private:
  SegmentReader segments_;
};

TEST(Dma, ABusThatNeedsPollsForItsPausesGetsThemAndNoTimeoutIfTheyAreLate) {
  PolledBus bus;
  sim::SimClock clock;
  Ms6469 osd(bus, clock);
  ASSERT_OK(osd.SetUpkeep(kNoUpkeep));
  ASSERT_OK(osd.Init());
  Fill(osd, 'A');
  for (StepResult step; !step.done; clock.Advance(milliseconds(20))) {
    step = osd.Step(kUnlimited);
    ASSERT_OK(step.status);
    ASSERT_TRUE(step.done || step.wait <= Micros(10));
  }
}

// Never finishes, and does not say why.
struct SilentBus final : Bus {
  BusProfile profile() const override { return {}; }
  Status Start(const Batch& /*batch*/) override { return {}; }
  std::optional<Status> Poll() override {
    return stalled ? std::nullopt : std::optional(Status());
  }
  void Abort() override { stalled = false; }

  bool stalled = false;
};

TEST(Dma, AStallIsGivenUpAlsoOnABusThatTellsNoProgress) {
  for (const Micros period : {Micros(10), Micros(1'000), Micros(20'000)}) {
    SilentBus bus;
    sim::SimClock clock;
    Ms6469 osd(bus, clock);
    ASSERT_OK(osd.Init());
    bus.stalled = true;
    osd.Print(kTopLeft, "STALLED");
    const sim::Time start = clock.time();
    while (osd.Step(kUnlimited).status.ok()) {
      ASSERT_LT(clock.time() - start, milliseconds(1'000));
      clock.Advance(period);
    }
    EXPECT_GT(clock.time() - start, milliseconds(100));
    EXPECT_FALSE(bus.stalled);
  }
}

TEST(Dma, ARepaintsBatchEndsBeforeTheNextStepWhateverTheBudget) {
  Rig rig("ms6469", {.bus = {.completion = sim::Completion::kLater},
                     .upkeep = {.repaint_period = milliseconds(1)}});
  rig.Start();
  for (int step = 0; step < 50; ++step) {
    ASSERT_OK(rig.osd().Step(kUnlimited).status);
    rig.clock().Advance(milliseconds(1));
    ASSERT_EQ(rig.bus().Poll(), Status()) << step;
  }
}

TEST(Dma, InitMayInterruptABatch) {
  for (const char* chip : {"at7456e", "ms6469"}) {
    Rig rig(chip, {.bus = {.completion = sim::Completion::kLater}});
    Fill(rig.Start().osd(), 'A');
    EXPECT_FALSE(rig.osd().Step(kUnlimited).done);
    rig.Start();
    EXPECT_EQ(rig.chip().screen().Text(), Filled(rig.osd().grid(), 'A'));
  }
}

TEST(Blanking, KeepsEveryWriteInsideItAndMissesFewFields) {
  for (const auto blanking :
       {RigOptions::Blanking::kByPin, RigOptions::Blanking::kByStatus}) {
    for (const sim::Video video : {sim::Video::kPal, sim::Video::kNtsc}) {
      // At 2 MHz a full screen takes several fields.
      Rig rig("at7456e", {.model = {.video = video},
                          .bus = {.profile = {.clock = Megahertz(2)}},
                          .blanking = blanking,
                          .upkeep = {}});
      rig.Start();
      for (char letter = 'A'; letter <= 'Z'; ++letter) {
        Fill(rig.osd(), letter);
        const sim::Time before = rig.clock().time();
        rig.Flush();
        EXPECT_LT(rig.clock().time() - before, milliseconds(81));
        rig.clock().Advance(milliseconds(letter % 7));
      }
      EXPECT_EQ(rig.chip().screen().Text(), Filled(rig.osd().grid(), 'Z'));
      EXPECT_EQ(rig.chip().counters().writes_outside_blanking, 0);
    }
  }
}

TEST(Blanking, PollsTheStatusOnlyWhenASyncIsNearlyDue) {
  Rig rig("at7456e", {.blanking = RigOptions::Blanking::kByStatus});
  rig.Start().osd().Print(kTopLeft, "A");
  rig.Flush();
  rig.bus().ResetCounters();
  for (char letter = 'B'; letter < 'L'; ++letter) {
    rig.clock().Advance(milliseconds(5));
    rig.osd().Print(kTopLeft, std::string(1, letter));
    rig.Flush();
  }
  // Polling all the way to each sync would take 150 batches a frame.
  EXPECT_LT(rig.bus().counters().batches, 100);
}

TEST(Blanking, StepsThatAlwaysJustMissItStillSendInTheEnd) {
  Rig rig("at7456e", {.blanking = RigOptions::Blanking::kByPin, .upkeep = {}});
  rig.Start().osd().Print(kTopLeft, "1");
  // Blanking begins during each step's health check, which leaves no budget.
  const sim::Time sync = rig.chip().LastVsync().value();
  for (int frame = 1; frame <= 6; ++frame) {
    rig.clock().AdvanceTo(sync + frame * milliseconds(20) - Micros(1));
    ASSERT_OK(rig.osd().Step(Micros(15)).status);
  }
  EXPECT_EQ(rig.chip().screen().RowText(0), "1");
}

TEST(Blanking, IsKeptAfterAFontJobThatCameWhileCellsWaited) {
  Rig rig("at7456e", {.blanking = RigOptions::Blanking::kByPin});
  rig.Start().osd().Print(kTopLeft, "1");
  ASSERT_FALSE(rig.osd().Step(kUnlimited).done);
  const auto glyphs = TestGlyphs(20);
  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs, Glyph{100})));
  EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph{1});
  EXPECT_EQ(rig.chip().counters().writes_outside_blanking, 0);
}

TEST(Blanking, WithoutItWritesLandInThePicture) {
  Rig rig("at7456e");
  Fill(rig.Start().osd(), 'A');
  rig.Flush();
  EXPECT_GT(rig.chip().counters().writes_outside_blanking, 0);
}

TEST(Blanking, IsKeptAgainOnceTheSyncIsBack) {
  Rig rig("at7456e", {.model = {.video = sim::Video::kNone},
                      .blanking = RigOptions::Blanking::kByPin});
  ASSERT_OK(rig.osd().Configure({.sync_source = SyncSource::kVideoInput}));
  rig.Start().RunFrames(1);
  rig.osd().Print(kTopLeft, "ONE");
  rig.Flush();
  rig.chip().SetVideo(sim::Video::kPal);
  rig.clock().Advance(milliseconds(2'000));

  const auto outside = rig.chip().counters().writes_outside_blanking;
  for (const char* text : {"TWO", "SIX", "TEN"}) {
    rig.clock().Advance(milliseconds(7));
    rig.osd().Print(kTopLeft, text);
    rig.Flush();
  }
  EXPECT_EQ(rig.chip().counters().writes_outside_blanking, outside);
}

TEST(Blanking, WritesRegardlessWhenNoSyncComes) {
  for (const auto blanking :
       {RigOptions::Blanking::kByPin, RigOptions::Blanking::kByStatus}) {
    Rig rig("at7456e",
            {.model = {.video = sim::Video::kNone}, .blanking = blanking});
    ASSERT_OK(rig.osd().Configure({.sync_source = SyncSource::kVideoInput}));
    rig.Start().clock().Advance(milliseconds(5));
    const sim::Time before = rig.clock().time();
    for (const char* text : {"ONE", "TWO", "SIX"}) {
      rig.osd().Print(kTopLeft, text);
      rig.Flush();
    }
    EXPECT_EQ(rig.chip().screen().RowText(0), "SIX");
    EXPECT_LT(rig.clock().time() - before, milliseconds(85));
  }
}

}  // namespace
}  // namespace osdkit
