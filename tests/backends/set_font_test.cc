// SetFont(), and what the screen shows around an install.

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "osdkit/sim/fonts.h"
#include "rig.h"

namespace osdkit {
namespace {

using sim::Completion;
using std::chrono::milliseconds;
using std::chrono::seconds;

bool Shows(Rig& rig, const char* top_row) {
  return rig.chip().display_on() && rig.chip().screen().RowText(0) == top_row;
}

// Notes whether the overlay is ever on while an empty cell has ink.
class InkWatcher final : sim::WireObserver {
 public:
  explicit InkWatcher(Rig& rig) : rig_(rig) { rig.bus().SetObserver(this); }
  bool saw_ink() const { return saw_ink_; }

 private:
  void OnSelect(sim::Time /*time*/, Hertz /*clock*/) override {}
  void OnByte(std::uint8_t /*mosi*/, std::uint8_t /*miso*/, sim::Time /*start*/,
              sim::Time /*end*/) override {}
  void OnDeselect(sim::Time /*time*/) override {
    const sim::ChipModel& chip = rig_.chip();
    const Glyph last = chip.cell({12, 29}).glyph;
    saw_ink_ |=
        chip.display_on() && chip.glyphs()[CodeOf(last)] != kTransparentGlyph;
  }

  Rig& rig_;
  bool saw_ink_ = false;
};

// As many flight controllers' fonts are.
std::vector<GlyphBitmap> GlyphsWithInkAtZero() {
  std::vector<GlyphBitmap> glyphs = sim::AsciiOrderFont();
  glyphs.resize(128);
  glyphs[0] = TestGlyphs(1)[0];
  return glyphs;
}

TEST(SetFont, NeverWaitsAndSelectsTheCharsetAtOnce) {
  Rig rig("at7456e");
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  EXPECT_EQ(&rig.osd().charset(), kAsciiFont.charset());
  EXPECT_EQ(rig.bus().counters().batches, 0);
  EXPECT_EQ(rig.clock().time(), sim::Time::zero());

  rig.Start().osd().Print(kTopLeft, "{42°}");
  rig.Flush();
  EXPECT_TRUE(Shows(rig, "{42°}"));
  EXPECT_TRUE(Holds(rig, kAsciiFont));
  EXPECT_FALSE(ProgressOf(rig).running);
}

TEST(SetFont, InstallsInAnyLoopOnAChipWhosePowerComesLate) {
  const auto glyphs = TestGlyphs(3);
  const Font font(glyphs, Glyph{254});
  for (const Completion completion :
       {Completion::kBlocking, Completion::kLater}) {
    for (const sim::Time period :
         {milliseconds(1), milliseconds(20), milliseconds(1'000)}) {
      for (const Micros budget : {Micros(15), Micros(200), kUnlimited}) {
        Rig rig("at7456e", {.bus = {.completion = completion}, .upkeep = {}});
        rig.chip().PowerOff();
        ASSERT_OK(SetFont(rig.osd(), font));
        EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
        rig.osd().Print(kTopLeft, "LATE");
        for (int step = 0; step < 2'000 && !Shows(rig, "LATE"); ++step) {
          if (step == 30) rig.chip().PowerOn();
          rig.osd().Step(budget).status.IgnoreError();
          rig.clock().Advance(period);
          ASSERT_TRUE(!rig.chip().display_on() || Holds(rig, font));
        }
        EXPECT_TRUE(Shows(rig, "LATE"));
        EXPECT_EQ(rig.chip().counters().nvm_stores, 3);
      }
    }
  }
}

TEST(SetFont, GoesOnAfterAFaultAtAnyStep) {
  // Two lasting glyphs and two volatile ones.
  const auto glyphs = TestGlyphs(4);
  const Font font(glyphs, Glyph{478});
  const std::function<void(Rig&)> faults[] = {
      [](Rig& rig) { rig.chip().Brownout(milliseconds(1)); },
      [](Rig& rig) { rig.chip().Brownout(milliseconds(50), Level::kHigh); },
      [](Rig& rig) { rig.bus().FailAfterBytes(5); },
      [](Rig& rig) { rig.osd().BeginInit().IgnoreError(); }};
  for (const auto& strike : faults) {
    for (int when = 0; when < 120; ++when) {
      Rig rig("at7456e", {.upkeep = {}});
      ASSERT_OK(SetFont(rig.Start().osd(), font));
      for (int step = 0; step < 1'000 && ProgressOf(rig).running; ++step) {
        if (step == when) strike(rig);
        rig.osd().Step(Micros(100)).status.IgnoreError();
        rig.clock().Advance(milliseconds(1));
      }
      ASSERT_FALSE(ProgressOf(rig).running) << when;
      ASSERT_OK(ProgressOf(rig).status);
      ASSERT_TRUE(Holds(rig, font)) << when;
      EXPECT_EQ(ProgressOf(rig).different, 4);
      EXPECT_FALSE(rig.osd().TakeEvents().font_failed);
    }
  }
}

TEST(SetFont, FindsItsChipAgainEvenWithChecksOff) {
  for (const Micros budget : {Micros(30), Micros(500)}) {
    Rig rig("dp7456", {.upkeep = kNoUpkeep});
    rig.chip().PowerOff();
    ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
    EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
    rig.osd().Print(kTopLeft, "late");
    for (int step = 0; step < 20'000 && !rig.chip().display_on(); ++step) {
      if (step == 30) rig.chip().PowerOn();
      if (step == 200) rig.chip().Brownout(milliseconds(50));
      if (step == 400) rig.bus().FailAfterBytes(3);
      rig.osd().Step(budget).status.IgnoreError();
      rig.clock().Advance(milliseconds(1));
    }
    EXPECT_TRUE(Holds(rig, kAsciiFont));
    EXPECT_TRUE(Shows(rig, "late"));
  }
}

TEST(SetFont, DoesNotShowHalfAFontAfterABusError) {
  for (const Micros budget : {Micros(30), Micros(500)}) {
    Rig rig("dp7456", {.upkeep = {}});
    rig.Start().osd().Print(kTopLeft, "up");
    rig.Flush();
    ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
    for (int step = 0; step < 20'000 && ProgressOf(rig).running; ++step) {
      ASSERT_TRUE(step < 10 || !rig.chip().display_on()) << step;
      if (step == 50) rig.bus().FailAfterBytes(3);
      rig.osd().Step(budget).status.IgnoreError();
      rig.clock().Advance(milliseconds(1));
    }
    EXPECT_EQ(rig.osd().health().bus_errors, 1U);
    EXPECT_TRUE(Holds(rig, kAsciiFont));
  }
}

TEST(SetFont, DoesNotTrustVolatileGlyphsThatItReadBeforeABrownout) {
  // The second page is read first, so the brown-out comes among glyphs that it
  // leaves as they were.
  const auto glyphs = TestGlyphs(248);
  const Font font(glyphs, Glyph{236});
  for (const Micros budget : {Micros(30), Micros(500)}) {
    Rig rig("at7456e", {.upkeep = {}});
    ASSERT_OK(
        InstallFont(rig.Start().osd(), font, {.restore_volatile = false}));
    ASSERT_OK(SetFont(rig.osd(), font));
    bool struck = false;
    for (int step = 0; step < 20'000 && ProgressOf(rig).running; ++step) {
      if (ProgressOf(rig).done > 230 && !std::exchange(struck, true)) {
        rig.chip().Brownout(milliseconds(1));
      }
      rig.osd().Step(budget).status.IgnoreError();
      rig.clock().Advance(milliseconds(1));
    }
    EXPECT_EQ(rig.osd().health().recoveries, 1U);
    EXPECT_TRUE(Holds(rig, font));
  }
}

TEST(SetFont, IsNotComparedAgainByARecoveryOrASecondInit) {
  Rig rig("dp7456", {.upkeep = {}});
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  rig.Start().osd().Print(kTopLeft, "back");
  const auto loads = rig.chip().counters().glyph_loads;
  rig.chip().Brownout(milliseconds(50));
  rig.RunFrames(3 + 2);
  EXPECT_TRUE(Shows(rig, "back"));
  EXPECT_EQ(rig.Start().chip().counters().glyph_loads, loads);
}

TEST(SetFont, KeepsVolatileGlyphsOverABrownout) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto glyphs = TestGlyphs(2);
  ASSERT_OK(SetFont(rig.osd(), Font(glyphs, Glyph{500})));
  rig.Start().chip().Brownout();
  rig.RunFrames(20);
  EXPECT_TRUE(Holds(rig, Font(glyphs, Glyph{500})));
}

TEST(SetFont, ReportsStoresThatKeepFailingAndGivesUpUntilItIsCalledAgain) {
  Rig rig("dp7456", {.upkeep = {}});
  rig.Start().chip().LoseStores(1'000'000);
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  EXPECT_CAUSE(rig.osd().Flush(), Cause::kVerifyFailed);
  EXPECT_TRUE(rig.osd().TakeEvents().font_failed);
  EXPECT_CAUSE(rig.osd().health().last_fault, Cause::kVerifyFailed);
  EXPECT_EQ(ProgressOf(rig).glyph, Glyph{1});

  rig.chip().Brownout();
  rig.RunFrames(500);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 8);
  EXPECT_TRUE(rig.chip().display_on());

  rig.chip().LoseStores(5);
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  rig.Flush();
  EXPECT_TRUE(Holds(rig, kAsciiFont));
}

TEST(SetFont, GivesUpOnAStoreThatHangsTheChipEachTime) {
  Rig rig("dp7456", {.model = {.quirks = {.store_never_ends = true}},
                     .reset_pin = true,
                     .upkeep = {}});
  ASSERT_OK(SetFont(rig.Start().osd(), kAsciiFont));
  rig.RunFrames(2'000);
  EXPECT_TRUE(rig.osd().TakeEvents().font_failed);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 8);
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(SetFont, WithoutMisoStoresNothingAndServesAChipThatHoldsTheFont) {
  Rig rig("dp7456", {.bus = {.profile = {.can_read = false}}, .upkeep = {}});
  const Status refused = SetFont(rig.osd(), kAsciiFont);
  EXPECT_CAUSE(refused, Cause::kCannotRead);
  EXPECT_THAT(refused.message(), testing::HasSubstr("{.verify = false}"));
  EXPECT_EQ(&rig.osd().charset(), &kAsciiFontCharset);
  rig.Start().osd().Print(kTopLeft, "{42°}");
  rig.RunFrames(250);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
  EXPECT_EQ(rig.osd().TakeEvents(), Events());

  ASSERT_OK(InstallFont(rig.osd(), kAsciiFont, {.verify = false}));
  EXPECT_TRUE(Shows(rig, "{42°}"));
}

TEST(SetFont, VerifiesAFontThatWasInstalledWithoutReading) {
  const auto glyphs = TestGlyphs(2);
  const Font font(glyphs, Glyph{9});
  Rig rig("dp7456");
  rig.Start().chip().LoseStores(1);
  ASSERT_OK(InstallFont(rig.osd(), font, {.verify = false}));
  ASSERT_OK(SetFont(rig.osd(), font));
  rig.Flush();
  EXPECT_TRUE(Holds(rig, font));
}

TEST(SetFont, NeverKeepsAFlushOrFinishWaitingForAMissingChip) {
  Rig rig("at7456e", {.reset_pin = true, .upkeep = {}});
  rig.chip().PowerOff();
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  GlyphMemory& memory = *rig.osd().glyph_memory();
  EXPECT_CAUSE(memory.Finish([](const GlyphProgress&) {}),
               Cause::kNotInitialized);
  EXPECT_CAUSE(rig.osd().Init(), Cause::kNoChip);
  EXPECT_CAUSE(memory.Finish([](const GlyphProgress&) {}), Cause::kNoChip);
  for (int frame = 0; frame < 150; ++frame) {
    rig.clock().Advance(milliseconds(20));
    const sim::Time before = rig.clock().time();
    ASSERT_EQ(rig.osd().Flush(), Cause::kNoChip);
    ASSERT_LT(rig.clock().time() - before, milliseconds(1));
  }
}

TEST(SetFont, OutlastsAnyNumberOfBrownouts) {
  const auto glyphs = TestGlyphs(512);
  for (const bool is_held : {true, false}) {
    for (const Micros budget : {Micros(100), Micros(1'000)}) {
      Rig rig("at7456e", {.model = {.font = is_held ? glyphs : TestGlyphs(0)},
                          .upkeep = {}});
      ASSERT_OK(SetFont(rig.osd(), Font(glyphs)));
      ASSERT_OK(rig.osd().BeginInit());
      for (int dips = 0; ProgressOf(rig).running; ++dips) {
        const sim::Time next =
            rig.clock().time() + milliseconds(is_held ? 150 : 4);
        while (rig.clock().time() < next) {
          rig.clock().Sleep(std::min(rig.osd().Step(budget).wait, Micros(500)));
        }
        if (dips < 50) rig.chip().Brownout(milliseconds(1));
      }
      ASSERT_OK(ProgressOf(rig).status);
      EXPECT_TRUE(Holds(rig, Font(glyphs)));
    }
  }
}

TEST(SetFont, ReplacesOneThatIsUnderWayAtAnyStep) {
  const auto first = TestGlyphs(2);
  const auto second = TestGlyphs(2, 7);
  for (int steps = 0; steps < 40; ++steps) {
    Rig rig("dp7456", {.bus = {.completion = Completion::kLater}});
    ASSERT_OK(SetFont(rig.Start().osd(), Font(first, Glyph{99})));
    for (int step = 0; step < steps; ++step) {
      rig.clock().Advance(milliseconds(1));
      ASSERT_OK(rig.osd().Step(Micros(100)).status);
    }
    ASSERT_OK(SetFont(rig.osd(), Font(second, Glyph{99})));
    rig.Flush();
    EXPECT_TRUE(Holds(rig, Font(second, Glyph{99}))) << steps;
    EXPECT_TRUE(rig.chip().display_on());
  }
}

TEST(SetFont, RefusesAtOnceAndChangesNothing) {
  const auto glyphs = TestGlyphs(257);
  Rig rom("ms6469");
  EXPECT_CAUSE(SetFont(rom.osd(), kAsciiFont), Cause::kFontIsRom);
  EXPECT_EQ(&rom.osd().charset(), &kMs6469Charset);

  Rig rig("dp7456");
  EXPECT_CAUSE(SetFont(rig.osd(), Font(glyphs).WithCharset(kAsciiCharset)),
               Cause::kFontTooLarge);
  ASSERT_OK(rig.Start().osd().glyph_memory()->BeginCompare(kAsciiFont));
  EXPECT_CAUSE(SetFont(rig.osd(), kAsciiFont), Cause::kBusy);
  rig.Flush();
  EXPECT_EQ(&rig.osd().charset(), &kFactoryCharset);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
}

using Installer = std::function<Status(OsdDevice&, const Font&)>;

std::vector<Installer> Installers() {
  return {
      SetFont,
      [](OsdDevice& osd, const Font& font) { return InstallFont(osd, font); },
      [](OsdDevice& osd, const Font& font) {
        return osd.glyph_memory()->BeginInstall(font, {.verify = false});
      }};
}

TEST(EmptyCells, NeverShowTheNewGlyphZero) {
  const auto glyphs = GlyphsWithInkAtZero();
  for (const Installer& install : Installers()) {
    for (const Font& font :
         {Font(glyphs), Font(glyphs).WithCharset(kAsciiCharset)}) {
      for (const Micros budget : {Micros(30), kUnlimited}) {
        Rig rig("dp7456", {.upkeep = {}});
        const InkWatcher watcher(rig.Start());
        ASSERT_OK(install(rig.osd(), font));
        const sim::Time end = rig.clock().time() + seconds(3);
        while (rig.clock().time() < end) {
          rig.clock().Sleep(rig.osd().Step(budget).wait);
        }
        EXPECT_TRUE(Holds(rig, font));
        EXPECT_TRUE(rig.chip().display_on());
        EXPECT_FALSE(watcher.saw_ink());
      }
    }
  }
}

TEST(EmptyCells, StayTransparentWhereverAnInstallFails) {
  const auto glyphs = GlyphsWithInkAtZero();
  const Font font = Font(glyphs).WithCharset(kAsciiCharset);
  for (const bool lasting : {false, true}) {
    for (const int good : {0, 1, 20, 96, 97, 110}) {
      Rig rig("dp7456", {.upkeep = {}});
      const InkWatcher watcher(rig.Start());
      GlyphMemory& memory = *rig.osd().glyph_memory();
      ASSERT_OK(lasting ? SetFont(rig.osd(), font)
                        : memory.BeginInstall(font, {}));
      while (memory.progress().done < good) {
        rig.clock().Sleep(rig.osd().Step(Micros(100)).wait);
      }
      rig.chip().LoseStores(1'000);
      rig.RunFrames(3);
      EXPECT_CAUSE(memory.progress().status, Cause::kVerifyFailed);
      EXPECT_TRUE(rig.chip().display_on());
      EXPECT_FALSE(watcher.saw_ink()) << lasting << ", " << good;
    }
  }
}

TEST(EmptyCells, KeepTheFontsBlankWhereAnUpdateOfItFails) {
  const auto held = GlyphsWithInkAtZero();
  for (const int changed : {0x01, 0x41, 0x7F}) {
    auto glyphs = held;
    glyphs[changed] = TestGlyphs(1, 5)[0];
    Rig rig("dp7456", {.model = {.font = held}, .upkeep = {}});
    const InkWatcher watcher(rig);
    rig.chip().LoseStores(1'000);
    ASSERT_OK(SetFont(rig.osd(), Font(glyphs).WithCharset(kAsciiCharset)));
    EXPECT_CAUSE(rig.osd().Init(), Cause::kVerifyFailed);
    rig.RunFrames(3);
    EXPECT_TRUE(rig.chip().display_on());
    EXPECT_FALSE(watcher.saw_ink()) << changed;
  }
}

TEST(EmptyCells, FollowOneFontAfterAnother) {
  Rig rig("dp7456");
  const std::vector<GlyphBitmap> factory(rig.chip().glyphs().begin(),
                                         rig.chip().glyphs().end());
  const InkWatcher watcher(rig.Start());
  for (const auto& glyphs : {GlyphsWithInkAtZero(), factory}) {
    ASSERT_OK(InstallFont(rig.osd(), Font(glyphs)));
    rig.Flush();
    EXPECT_FALSE(watcher.saw_ink());
  }
  EXPECT_EQ(rig.osd().charset().blank(), Glyph{0});
}

TEST(EmptyCells, NeverShowGlyphZeroWhileTheScreenIsErased) {
  Rig rig("dp7456", {.model = {.font = GlyphsWithInkAtZero()}});
  const InkWatcher watcher(rig);
  rig.Start().osd().Print(kTopLeft, "GONE");
  rig.Flush();
  ASSERT_OK(rig.osd().display_memory()->Erase(EraseTime::kAtVsync));
  EXPECT_TRUE(Shows(rig, ""));
  EXPECT_FALSE(watcher.saw_ink());
}

TEST(EmptyCells, KeepABackdropThatTheApplicationChose) {
  const Charset backdrop(kAsciiCharset.ranges(), Glyph{'#'}, Glyph{'?'});
  const auto glyphs = GlyphsWithInkAtZero();
  Rig rig("dp7456");
  ASSERT_OK(rig.Start().osd().SetCharset(backdrop));
  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs)));
  EXPECT_EQ(&rig.osd().charset(), &backdrop);
}

}  // namespace
}  // namespace osdkit
