// Bringing a 7456 back: the RESET pin, and the reload of volatile glyphs.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "osdkit/at7456e.h"
#include "osdkit/install.h"
#include "rig.h"

namespace osdkit {
namespace {

using sim::Completion;
using std::chrono::milliseconds;
using std::chrono::seconds;

void HangAStore(Rig& rig) {
  rig.chip().SetQuirks({.store_never_ends = true});
  EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{200}, TestGlyphs(1)[0]),
               Cause::kTimeout);
  rig.chip().SetQuirks({});
}

TEST(ResetPin, EndsAStuckStoreInAnyLoop) {
  for (const sim::Time period :
       {milliseconds(1), milliseconds(20), milliseconds(1'000)}) {
    for (const Micros budget : {Micros(15), kUnlimited}) {
      Rig rig("at7456e", {.reset_pin = true, .upkeep = {}});
      rig.Start().osd().Print(kTopLeft, "BACK");
      HangAStore(rig);
      const sim::Time end = rig.clock().time() + seconds(2) + 50 * period;
      for (; rig.clock().time() < end; rig.clock().Advance(period)) {
        rig.osd().Step(budget).status.IgnoreError();
      }
      EXPECT_TRUE(rig.chip().display_on());
      EXPECT_EQ(rig.chip().screen().RowText(0), "BACK");
      EXPECT_EQ(rig.osd().health().recoveries, 1U);
    }
  }
}

TEST(ResetPin, IsNotNeededForABrownoutAndNeverKeepsAFlushWaiting) {
  Rig rig("at7456e", {.reset_pin = true, .upkeep = {}});
  const auto resets = rig.Start().chip().counters().resets;
  rig.chip().Brownout(milliseconds(500));
  rig.RunFrames(27);
  EXPECT_TRUE(rig.chip().display_on());
  EXPECT_EQ(rig.chip().counters().resets, resets + 1) << "the software's";

  Rig dead("at7456e", {.reset_pin = true, .upkeep = {}});
  dead.bus().SetMiso(sim::Miso::kStuckHigh);
  EXPECT_CAUSE(dead.osd().Init(), Cause::kNoChip);
  const auto first_pulse = dead.chip().counters().resets;
  for (int frame = 0; frame < 280; ++frame) {
    dead.clock().Advance(milliseconds(20));
    const sim::Time before = dead.clock().time();
    ASSERT_EQ(dead.osd().Flush(), Cause::kNoChip);
    ASSERT_LT(dead.clock().time() - before, milliseconds(1));
  }
  EXPECT_EQ(dead.chip().counters().resets, first_pulse + 5)
      << "one after each second";
}

TEST(ResetPin, AnInstallJustAfterItsPulseWaitsForTheChip) {
  Rig rig("at7456e", {.reset_pin = true, .upkeep = {}});
  HangAStore(rig.Start());
  const auto resets = rig.chip().counters().resets;
  while (rig.chip().counters().resets == resets) rig.RunFrames(1);
  ASSERT_OK(WriteGlyph(rig.osd(), Glyph{200}, TestGlyphs(1)[0]));
}

// An AT7456E that has just lost its volatile glyphs.
class Reloading : public Rig {
 public:
  explicit Reloading(const RigOptions& options, int glyphs = 32)
      : Rig("at7456e", options), glyphs_(TestGlyphs(glyphs)) {
    EXPECT_TRUE(InstallFont(Start().osd(), Font(glyphs_, Glyph{480})).ok());
    chip().Brownout(milliseconds(1));
    clock().Advance(milliseconds(20));
  }

  bool reloaded() { return Holds(*this, glyphs_, 480); }

 private:
  std::vector<GlyphBitmap> glyphs_;
};

// From when the picture is first back. `busy_cells` change in every frame.
sim::Time LongestAbsence(Reloading& rig, Micros budget, int busy_cells) {
  sim::Time last_seen = sim::Time::max();
  sim::Time longest = {};
  for (int frame = 0; frame < 40'000 && !rig.reloaded(); ++frame) {
    const sim::Time end = rig.clock().time() + milliseconds(20);
    const Glyph value = Glyph{1} + frame / 10 % 100;
    rig.osd().Put(kTopLeft, value);
    rig.osd().Print({5, 0}, std::string(busy_cells, "ABC"[frame % 3]));
    rig.osd().Step(budget).status.IgnoreError();
    rig.clock().AdvanceTo(end);
    if (rig.chip().display_on() && rig.chip().cell({0, 0}).glyph == value) {
      last_seen = end;
    }
    longest = std::max(longest, end - last_seen);
  }
  EXPECT_TRUE(rig.reloaded());
  return longest;
}

TEST(Reload, NeverKeepsThePictureAwayForLongAtOneStepAFrame) {
  for (const Completion completion :
       {Completion::kBlocking, Completion::kLater}) {
    for (const Micros budget : {Micros(15), Micros(100), kUnlimited}) {
      for (const int busy_cells : {0, 10}) {
        Reloading rig({.bus = {.completion = completion}, .upkeep = {}}, 4);
        EXPECT_LE(LongestAbsence(rig, budget, busy_cells), milliseconds(400))
            << budget.count() << " us, " << busy_cells << " busy";
      }
    }
  }
}

// A misread would have a glyph stored for nothing, and 479 may be in NVM.
TEST(Reload, NeverReadsTheShadowRamAcrossATimeWithTheOverlayOn) {
  struct Watcher final : sim::WireObserver {
    void OnSelect(sim::Time /*time*/, Hertz /*clock*/) override { bytes = 0; }
    void OnByte(std::uint8_t mosi, std::uint8_t /*miso*/, sim::Time /*start*/,
                sim::Time /*end*/) override {
      if (bytes++ % 2 != 0) return;
      if (mosi == /*VM0*/ 0x00) loaded = false;
      if (mosi == /*CMM*/ 0x08) loaded = true;
      if (mosi == /*CMDO*/ 0xC0) ++(loaded ? sound_reads : stale_reads);
    }
    void OnDeselect(sim::Time /*time*/) override {}

    int bytes = 0;
    bool loaded = false;
    int sound_reads = 0;
    int stale_reads = 0;
  } watcher;
  Reloading rig({.upkeep = {.repaint_period = {}}}, 2);
  rig.bus().SetObserver(&watcher);
  LongestAbsence(rig, Micros(15), 0);
  EXPECT_GT(watcher.sound_reads, kGlyphBytes);
  EXPECT_EQ(watcher.stale_reads, 0);
}

TEST(Reload, EndsEvenAtOneStepASecond) {
  for (const Completion completion :
       {Completion::kBlocking, Completion::kLater}) {
    Reloading rig({.bus = {.completion = completion}, .upkeep = {}}, 2);
    for (int step = 0; step < 1'000 && !rig.reloaded(); ++step) {
      rig.osd().Step(Micros(15)).status.IgnoreError();
      rig.clock().Advance(seconds(1));
    }
    EXPECT_TRUE(rig.reloaded());
  }
}

TEST(Reload, KeepsWritesInBlankingAndAFlushToAFieldAndARound) {
  for (const auto blanking :
       {RigOptions::Blanking::kByPin, RigOptions::Blanking::kByStatus}) {
    Reloading rig({.blanking = blanking,
                   .upkeep = {.repaint_period = milliseconds(100)}});
    for (int frame = 0; frame < 60; ++frame) {
      rig.osd().Put(kTopLeft, Glyph{1} + frame / 2);
      const sim::Time before = rig.clock().time();
      rig.Flush();
      EXPECT_LT(rig.clock().time() - before, milliseconds(27));
      rig.clock().Advance(milliseconds(10 + frame % 7));
    }
    EXPECT_TRUE(rig.reloaded());
    EXPECT_EQ(rig.chip().counters().writes_outside_blanking, 0);
  }
}

TEST(Reload, KeepsWritesInBlankingAtAFixedRateThatMeetsIt) {
  for (const Completion completion :
       {Completion::kBlocking, Completion::kLater}) {
    for (const sim::Time period : {milliseconds(1), milliseconds(20)}) {
      for (const Micros budget : {Micros(15), Micros(1'000)}) {
        Reloading rig({.bus = {.completion = completion},
                       .blanking = RigOptions::Blanking::kByPin,
                       .upkeep = {}},
                      4);
        sim::Time time = rig.chip().LastVsync().value() + Micros(20'300);
        for (int step = 0; step < 3'000; ++step, time += period) {
          rig.clock().AdvanceTo(time);
          rig.osd().Put(kTopLeft, Glyph{1} + step / 3 % 100);
          rig.osd().Step(budget).status.IgnoreError();
        }
        EXPECT_TRUE(rig.reloaded());
        EXPECT_EQ(rig.chip().counters().writes_outside_blanking, 0);
      }
    }
  }
}

TEST(Reload, GivesWayToAJobAtAnyStepAndThenGoesOn) {
  const auto glyphs = TestGlyphs(1, 9);
  for (int steps = 0; steps < 60; ++steps) {
    Reloading rig({.bus = {.completion = Completion::kLater}, .upkeep = {}}, 2);
    for (int step = 0; step < steps; ++step) {
      rig.osd().Step(Micros(100)).status.IgnoreError();
      rig.clock().Advance(milliseconds(2));
    }
    if (rig.osd().health().recoveries == 0) continue;
    ASSERT_OK(WriteGlyph(rig.osd(), Glyph{7}, glyphs[0]));
    rig.RunFrames(10);
    EXPECT_EQ(rig.chip().glyphs()[7], glyphs[0]);
    EXPECT_TRUE(rig.reloaded()) << steps;
    EXPECT_TRUE(rig.chip().display_on());
  }
}

// The failed batch had the read that would have shown the reset, and a write
// that wipes out its sign.
TEST(Reload, FollowsABrownoutThatAFailedWriteOfVm0Hides) {
  struct LosesOneOutcome final : Bus {
    explicit LosesOneOutcome(Bus& wire) : bus(wire) {}
    BusProfile profile() const override { return bus.profile(); }
    Status Start(const Batch& batch) override {
      OSDKIT_TRY(bus.Start(batch));
      return std::exchange(armed, false) ? Cause::kBusError : Cause::kOk;
    }
    Bus& bus;
    bool armed = false;
  };
  sim::Board board("at7456e");
  LosesOneOutcome bus(board.bus());
  At7456e osd(bus, board.clock());
  const auto glyphs = TestGlyphs(1);
  ASSERT_OK(osd.Init());
  ASSERT_OK(InstallFont(osd, Font(glyphs, Glyph{500})));

  board.chip().Brownout(milliseconds(1));
  board.clock().Advance(milliseconds(2));
  ASSERT_OK(osd.Configure({.video_standard = StandardChoice::kNtsc}));
  bus.armed = true;
  for (int frame = 0; frame < 10; ++frame) {
    osd.Flush().IgnoreError();
    board.clock().Advance(milliseconds(20));
  }
  EXPECT_EQ(osd.health().recoveries, 0U);
  EXPECT_EQ(board.chip().glyphs()[500], glyphs[0]);
}

TEST(Reload, AsksForItsNextRoundAlsoWithoutUpkeep) {
  Reloading rig({}, 4);
  rig.Start();
  const sim::Time start = rig.clock().time();
  while (!rig.reloaded() && rig.clock().time() - start < seconds(5)) {
    rig.clock().Sleep(rig.osd().Step(kUnlimited).wait);
  }
  EXPECT_LT(rig.clock().time() - start, milliseconds(100));
}

}  // namespace
}  // namespace osdkit
