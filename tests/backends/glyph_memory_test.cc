#include <algorithm>
#include <chrono>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "rig.h"

namespace osdkit {
namespace {

using ::testing::ElementsAre;

TEST(Install, WritesEveryGlyphOfEveryChipAndReadsThemBack) {
  for (const char* chip : {"at7456e", "dp7456", "max7456"}) {
    Rig rig(chip);
    const auto glyphs = TestGlyphs(rig.Start().osd().capabilities().glyphs);
    ASSERT_OK(InstallFont(rig.osd(), Font(glyphs)));
    EXPECT_TRUE(Holds(rig, glyphs, 0)) << chip;
    EXPECT_TRUE(rig.chip().display_on());

    std::vector<GlyphBitmap> read(glyphs.size());
    ASSERT_OK(ReadGlyphs(rig.osd(), Glyph{0}, absl::MakeSpan(read)));
    EXPECT_TRUE(read == glyphs) << chip;
  }
}

TEST(Install, WritesOnlyWhatDiffersEvenByOneByte) {
  Rig rig("at7456e");
  auto glyphs = TestGlyphs(60);
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(glyphs, Glyph{230})));
  for (int byte = 0; byte < kGlyphBytes; ++byte) glyphs[byte + 3][byte] ^= 1;

  int different = 0;
  ASSERT_OK(CompareFont(rig.osd(), Font(glyphs, Glyph{230}), different));
  EXPECT_EQ(different, kGlyphBytes);
  EXPECT_EQ(ProgressOf(rig).first_different, Glyph{233});
  EXPECT_EQ(rig.chip().counters().nvm_stores, 60);

  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs, Glyph{230})));
  EXPECT_EQ(rig.chip().counters().nvm_stores, 60 + kGlyphBytes);
  EXPECT_TRUE(Holds(rig, glyphs, 230));
}

TEST(Install, RetriesALostStoreAndNamesAGlyphThatNeverTakes) {
  Rig rig("at7456e");
  const auto glyphs = TestGlyphs(3);
  rig.Start().chip().LoseStores(2);
  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs, Glyph{99})));
  EXPECT_EQ(ProgressOf(rig).retries, 2);

  rig.chip().LoseStores(100);
  EXPECT_CAUSE(InstallFont(rig.osd(), Font(glyphs, Glyph{300})),
               Cause::kVerifyFailed);
  EXPECT_EQ(ProgressOf(rig).glyph, Glyph{300});
  EXPECT_EQ(rig.chip().stores(Glyph{300}), 3);
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(Install, NeverClaimsSuccessOnASilentChipEvenForAGlyphThatSilenceSpells) {
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    Rig rig("at7456e");
    GlyphBitmap glyph;
    glyph.fill(miso == Level::kLow ? 0x00 : 0xFF);
    rig.Start().chip().PowerOff(miso);
    EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{1}, glyph), Cause::kNoChip);
  }
}

TEST(Install, GivesUpOnAStoreThatNeverEnds) {
  Rig rig("dp7456", {.model = {.quirks = {.store_never_ends = true}}});
  const sim::Time start = rig.Start().clock().time();
  EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{9}, TestGlyphs(1)[0]),
               Cause::kTimeout);
  EXPECT_LT(rig.clock().time() - start, std::chrono::milliseconds(50));
}

TEST(Install, RefusesAFontThatIsTooLargeUnlessAskedForItsFirstPage) {
  Rig rig("dp7456");
  const auto glyphs = TestGlyphs(512);
  EXPECT_CAUSE(InstallFont(rig.osd(), Font(glyphs), {.truncate = true}),
               Cause::kNotInitialized);
  EXPECT_CAUSE(InstallFont(rig.Start().osd(), Font(glyphs)),
               Cause::kFontTooLarge);
  EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{256}, glyphs[0]),
               Cause::kNoSuchGlyph);
  std::vector<GlyphBitmap> two(2);
  EXPECT_CAUSE(ReadGlyphs(rig.osd(), Glyph{255}, absl::MakeSpan(two)),
               Cause::kNoSuchGlyph);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);

  ASSERT_OK(InstallFont(rig.osd(), Font(glyphs), {.truncate = true}));
  EXPECT_TRUE(Holds(rig, TestGlyphs(256), 0));
}

TEST(Install, RefusesBadOptionsOrACharsetBeyondTheChipBeforeItWrites) {
  static constexpr CharRange kRanges[] = {{U'A', Glyph{0x100}}};
  static constexpr Charset kSecondPage(kRanges, Glyph{0}, Glyph{0});
  Rig rig("dp7456");
  OsdDevice& osd = rig.Start().osd();
  const auto glyphs = TestGlyphs(1);
  EXPECT_CAUSE(InstallFont(osd, Font(glyphs), {.retries = -1}),
               Cause::kOutOfRange);
  EXPECT_CAUSE(InstallFont(osd, Font(glyphs), {.retries = 101}),
               Cause::kOutOfRange);
  EXPECT_CAUSE(InstallFont(osd, Font(glyphs).WithCharset(kSecondPage)),
               Cause::kFontTooLarge);
  EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
}

TEST(Install, WithoutMisoWritesOnlyWhenToldNotToVerify) {
  Rig rig("at7456e", {.bus = {.profile = {.can_read = false}}});
  const auto glyphs = TestGlyphs(4);
  EXPECT_CAUSE(InstallFont(rig.Start().osd(), Font(glyphs)),
               Cause::kCannotRead);
  ASSERT_OK(
      InstallFont(rig.osd(), Font(glyphs, Glyph{0xA0}), {.verify = false}));
  EXPECT_TRUE(Holds(rig, glyphs, 0xA0));
}

TEST(Install, TheBuiltInFontBringsItsCharsetAndAHiddenOverlayStaysHidden) {
  Rig rig("dp7456");
  ASSERT_OK(rig.Start().osd().Configure({.visible = false}));
  ASSERT_OK(InstallFont(rig.osd(), kAsciiFont));
  rig.osd().Print(kTopLeft, "{42°}");
  rig.Flush();
  EXPECT_EQ(rig.chip().screen().RowText(0), "{42°}");
  EXPECT_FALSE(rig.chip().display_on());
}

TEST(Install, TakesGlyphsFromASourceAndReportsProgress) {
  class Source final : public GlyphSource {
    const GlyphBitmap* Load(int index) override {
      bitmap_.fill(static_cast<std::uint8_t>(index));
      return index < 3 ? &bitmap_ : nullptr;
    }
    GlyphBitmap bitmap_;
  } source;
  Rig rig("at7456e");
  std::vector<int> done;
  const auto record = [&](const GlyphProgress& progress) {
    done.push_back(progress.done);
  };
  ASSERT_OK(
      InstallFont(rig.Start().osd(), Font(source, 3, Glyph{7}), {}, record));
  EXPECT_THAT(done, ElementsAre(1, 2, 3));
  EXPECT_EQ(rig.chip().glyphs()[9][53], 2);

  EXPECT_CAUSE(InstallFont(rig.osd(), Font(source, 4, Glyph{7})),
               Cause::kInvalidArgument);
  EXPECT_EQ(ProgressOf(rig).glyph, Glyph{10});
}

TEST(Install, RunsInSmallStepsWhileTheApplicationDrawsAndConfigures) {
  Rig rig("at7456e", {.tiny_buffer = true, .upkeep = {}});
  const auto glyphs = TestGlyphs(5);
  GlyphMemory& memory = *rig.Start().osd().glyph_memory();
  ASSERT_OK(memory.BeginInstall(Font(glyphs, Glyph{254}), {}));
  EXPECT_CAUSE(memory.BeginCompare(Font(glyphs)), Cause::kBusy);
  EXPECT_CAUSE(rig.osd().display_memory()->Erase(EraseTime::kNow),
               Cause::kBusy);

  rig.osd().Print(kTopLeft, "MEANWHILE");
  for (int step = 0;; ++step) {
    ASSERT_OK(rig.osd().Configure(
        {.video_output = step % 2 == 0 || !memory.progress().running}));
    const StepResult result = rig.osd().Step(Micros(20));
    ASSERT_OK(result.status);
    if (result.done) break;
    rig.clock().Sleep(std::min(result.wait, Micros(500)));
  }
  EXPECT_TRUE(Holds(rig, glyphs, 254));
  EXPECT_EQ(rig.chip().screen().RowText(0), "MEANWHILE");
}

TEST(Install, ABrownoutBetweenAnyTwoStepsSparesTheOtherGlyphs) {
  const auto glyphs = TestGlyphs(1);
  for (int steps = 0; steps < 20; ++steps) {
    Rig rig("at7456e", {.bus = {.completion = sim::Completion::kLater}});
    ASSERT_OK(rig.Start().osd().glyph_memory()->BeginInstall(
        Font(glyphs, Glyph{77}), {}));
    for (int step = 0; step < 20; ++step) {
      rig.osd().Step(kUnlimited).status.IgnoreError();
      rig.clock().Advance(std::chrono::milliseconds(1));
      if (step == steps) rig.chip().Brownout();
      rig.clock().Advance(std::chrono::milliseconds(100));
    }
    EXPECT_EQ(rig.chip().stores(Glyph{0}), 0) << steps;
  }
}

TEST(Install, EndsAsBusyWhenTheDeviceIsStartedAgain) {
  Rig rig("at7456e");
  const auto glyphs = TestGlyphs(8);
  ASSERT_OK(rig.Start().osd().glyph_memory()->BeginInstall(Font(glyphs), {}));
  ASSERT_OK(rig.osd().Step(Micros(100)).status);
  ASSERT_OK(rig.osd().Init());
  EXPECT_FALSE(ProgressOf(rig).running);
  EXPECT_CAUSE(ProgressOf(rig).status, Cause::kBusy);
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(VolatileGlyphs, AreNotReloadedFromAFontThatWasNotKeptOrWasOverwritten) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto kept = TestGlyphs(2);
  const auto passing = TestGlyphs(1, 1);
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(kept, Glyph{500})));
  ASSERT_OK(InstallFont(rig.osd(), Font(passing, Glyph{501}),
                        {.restore_volatile = false}));

  rig.chip().Brownout();
  rig.RunFrames(20);
  EXPECT_EQ(rig.chip().glyphs()[500], kept[0]);
  EXPECT_NE(rig.chip().glyphs()[501], kept[1]);
  EXPECT_NE(rig.chip().glyphs()[501], passing[0]);
}

TEST(VolatileGlyphs, OutlastASupplyThatLosesEveryStoreForTwoSeconds) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto glyphs = TestGlyphs(2);
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(glyphs, Glyph{500})));
  rig.chip().Brownout();
  rig.chip().LoseStores(1'000'000);
  rig.RunFrames(100);
  rig.chip().LoseStores(0);
  rig.RunFrames(20);
  EXPECT_TRUE(Holds(rig, glyphs, 500));
}

TEST(VolatileGlyphs, ComeBackAfterABrownoutThoseOnScreenFirst) {
  for (const bool glyph_479_is_volatile : {false, true}) {
    Rig rig(
        "at7456e",
        {.model = {.quirks = {.glyph_479_is_volatile = glyph_479_is_volatile}},
         .upkeep = {}});
    const auto glyphs = TestGlyphs(42);
    ASSERT_OK(InstallFont(rig.Start().osd(), Font(glyphs, Glyph{470})));
    rig.osd().Put(kTopLeft, Glyph{505});
    const auto nvm_stores = rig.chip().counters().nvm_stores;

    rig.chip().Brownout();
    while (rig.osd().health().recoveries == 0) rig.RunFrames(1);
    EXPECT_TRUE(rig.chip().display_on());
    EXPECT_EQ(rig.chip().glyphs()[505], glyphs[35]);
    rig.RunFrames(34);
    EXPECT_TRUE(Holds(rig, glyphs, 470));
    EXPECT_EQ(rig.chip().counters().nvm_stores, nvm_stores);
  }
}

TEST(VolatileGlyphs, OneThatItsSourceNoLongerHasDoesNotHoldUpTheRest) {
  struct Source final : GlyphSource {
    const GlyphBitmap* Load(int index) override {
      return index == gone ? nullptr : &glyphs[index];
    }
    std::vector<GlyphBitmap> glyphs = TestGlyphs(3);
    int gone = -1;
  } source;
  Rig rig("at7456e", {.upkeep = {}});
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(source, 3, Glyph{500})));
  source.gone = 1;

  rig.chip().Brownout();
  rig.RunFrames(20);
  EXPECT_EQ(rig.chip().glyphs()[500], source.glyphs[0]);
  EXPECT_EQ(rig.chip().glyphs()[502], source.glyphs[2]);
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(VolatileGlyphs, AreTriedAgainAfterLostStoresButNotForEver) {
  Rig rig("at7456e", {.upkeep = {}});
  const auto glyphs = TestGlyphs(2);
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(glyphs, Glyph{500})));
  rig.chip().LoseStores(4);
  rig.chip().Brownout();
  rig.RunFrames(50);
  EXPECT_TRUE(Holds(rig, glyphs, 500));

  rig.chip().LoseStores(1'000);
  rig.chip().Brownout();
  rig.RunFrames(400);
  const auto stores = rig.chip().counters().sram_stores;
  rig.RunFrames(400);
  EXPECT_EQ(rig.chip().counters().sram_stores, stores);
}

}  // namespace
}  // namespace osdkit
