// What stays when fonts change: text, earlier fonts, other glyphs and a blank.

#include <chrono>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "font_orders.h"
#include "osdkit/ascii_font.h"
#include "osdkit/dp7456.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/widgets.h"
#include "rig.h"

namespace osdkit {
namespace {

using sim::Completion;

TEST(NewFont, KeepsTheTextWithItsStyleAndTheCodesOfRawGlyphs) {
  const Glyphs from_zero = FromZeroOrder();
  const std::function<Status(OsdDevice&)> changes[] = {
      [](OsdDevice& osd) { return SetFont(osd, kHudFont); },
      [](OsdDevice& osd) { return InstallFont(osd, kAsciiFont); },
      [&](OsdDevice& osd) { return SetFont(osd, Font(from_zero)); },
      [&](OsdDevice& osd) { return InstallFont(osd, Font(from_zero)); }};
  for (const auto& change : changes) {
    Rig rig("at7456e");
    OsdDevice& osd = rig.Start().osd();
    const Glyph letter_a{0x0B};
    osd.Print(kTopLeft, "Cam 2: 50%", {.blink = true});
    // Each over the other, with the same code.
    osd.Print({1, 0}, "A");
    osd.Put({1, 0}, letter_a);
    osd.Put({1, 1}, letter_a);
    osd.Print({1, 1}, "A");
    rig.Flush();

    ASSERT_OK(change(osd));
    rig.Flush();
    EXPECT_EQ(rig.chip().screen().RowText(0), "Cam 2: 50%");
    EXPECT_TRUE(rig.chip().cell({0, 3}).style.blink);
    EXPECT_EQ(rig.chip().cell({1, 0}).glyph, letter_a);
    EXPECT_EQ(rig.chip().cell({1, 1}).glyph, osd.charset().Find('A'));
  }
}

TEST(NewFont, KeepsAFrameThatIsHalfDrawn) {
  Rig rig("dp7456");
  OsdDevice& osd = rig.Start().osd();
  osd.Print({1, 0}, "GONE");
  rig.Flush();
  osd.Clear();
  DrawHorizon(osd, kTopLeft, {.rows = 1, .cols = 7});
  ASSERT_OK(SetFont(osd, kAsciiFont));
  rig.Flush();
  EXPECT_EQ(TextOn(rig), "-->O<--");
}

TEST(NewFont, ThatCannotBeStoredLeavesTheTextInTheOldOne) {
  Rig rig("dp7456", {.upkeep = {}});
  rig.Start().osd().Print(kTopLeft, "ALT 120");
  rig.chip().LoseStores(1'000);
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  rig.RunFrames(3);
  EXPECT_TRUE(rig.osd().TakeEvents().font_failed);
  EXPECT_EQ(TextOn(rig), "ALT 120");
}

TEST(NewCharset, LeavesWhatIsDrawn) {
  Rig rig("dp7456");
  rig.Start().osd().Print(kTopLeft, "A");
  ASSERT_OK(rig.osd().SetCharset(kAsciiFontCharset));
  rig.Flush();
  EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph{0x0B});
}

TEST(Icon, OverADigitMakesAGuessedFontUnknownButNotANamedOne) {
  Rig rig("dp7456");
  ASSERT_OK(WriteGlyph(rig.Start().osd(), Glyph{1}, Icon()));
  EXPECT_CAUSE(rig.osd().Print(kTopLeft, "1"), Cause::kUnknownFont);
  ASSERT_OK(SetFont(rig.osd(), kAsciiFont));
  ASSERT_OK(WriteGlyph(rig.osd(), Glyph{'1'}, Icon()));
  EXPECT_EQ(&rig.osd().charset(), &kAsciiFontCharset);
}

TEST(Fonts, AddUpAndAreNotStoredAgainAtTheNextBoot) {
  const Glyphs icons = TestGlyphs(2);
  Rig rig("dp7456");
  for (const bool is_first_boot : {true, false}) {
    const auto stores = rig.chip().counters().nvm_stores;
    Dp7456 osd(rig.bus(), rig.clock());
    ASSERT_OK(SetFont(osd, kAsciiFont));
    ASSERT_OK(SetFont(osd, Font(icons, Glyph{0x7F})));
    ASSERT_OK(osd.Init());
    osd.Print(kTopLeft, "{42°}");
    ASSERT_OK(osd.Flush());
    EXPECT_EQ(TextOn(rig), "{42°}");
    EXPECT_TRUE(Holds(rig, icons, 0x7F));
    EXPECT_EQ(rig.chip().counters().nvm_stores > stores, is_first_boot);
  }
}

TEST(Fonts, AWaitingCallGoesAfterThoseThatArePending) {
  Rig rig("dp7456");
  ASSERT_OK(SetFont(rig.Start().osd(), kAsciiFont));
  ASSERT_OK(WriteGlyph(rig.osd(), Glyph{0x7F}, Icon()));
  rig.osd().Print(kTopLeft, "{}");
  rig.osd().Put({0, 2}, Glyph{0x7F});
  rig.Flush();
  EXPECT_EQ(TextOn(rig), "{}█");
}

TEST(Fonts, AreAllReloadedAndTheLaterWinsAnOverlap) {
  Rig rig("at7456e", {.upkeep = {}});
  const Glyphs first = TestGlyphs(3);
  const Glyphs second = TestGlyphs(2, 50);
  const Glyphs third = TestGlyphs(1, 99);
  ASSERT_OK(SetFont(rig.osd(), Font(first, Glyph{490})));
  ASSERT_OK(SetFont(rig.osd(), Font(second, Glyph{492})));
  ASSERT_OK(InstallFont(rig.Start().osd(), Font(third, Glyph{490})));
  rig.chip().Brownout();
  rig.RunFrames(20);
  EXPECT_TRUE(Holds(rig, {third[0], first[1], second[0], second[1]}, 490));
}

TEST(Fonts, CanBeSwitchedWithoutEnd) {
  Rig rig("at7456e", {.upkeep = {}});
  const Glyphs languages[] = {TestGlyphs(4), TestGlyphs(3, 9),
                              TestGlyphs(2, 5)};
  rig.Start();
  for (int turn = 0; turn < 99; ++turn) {
    ASSERT_OK(SetFont(rig.osd(), Font(languages[turn % 3], Glyph{500})));
    if (turn % 7 == 0) rig.Flush();
  }
  rig.chip().Brownout();
  rig.RunFrames(20);
  EXPECT_TRUE(Holds(
      rig, {languages[2][0], languages[2][1], languages[1][2], languages[0][3]},
      500));
}

TEST(Fonts, AreRefusedOnlyPastEightThatMustBeRemembered) {
  Rig rig("at7456e", {.upkeep = {}});
  const Glyphs icon = TestGlyphs(1);
  OsdDevice& osd = rig.Start().osd();
  for (const int first : {200, 220, 500}) {
    for (int code = first; code < first + 8; ++code) {
      ASSERT_OK(SetFont(osd, Font(icon, Glyph() + code)));
    }
    EXPECT_CAUSE(SetFont(osd, Font(icon, Glyph{511})), Cause::kTooManyFonts);
    rig.Flush();
  }
  EXPECT_CAUSE(InstallFont(osd, Font(icon, Glyph{511})), Cause::kTooManyFonts);
  EXPECT_EQ(rig.chip().stores(Glyph{511}), 0);
  ASSERT_OK(WriteGlyph(osd, Glyph{511}, Icon()));
  ASSERT_OK(SetFont(osd, Font(icon, Glyph{503})));
}

TEST(IconAtZero, IsRefusedWhereItWouldTakeTheLastBlank) {
  const Glyphs icon = {Icon()};
  for (const char* chip : {"at7456e", "max7456"}) {
    Rig rig(chip);
    EXPECT_CAUSE(WriteGlyph(rig.Start().osd(), Glyph{0}, Icon()),
                 Cause::kLastBlankGlyph);
    ASSERT_OK(SetFont(rig.osd(), Font(icon)));
    EXPECT_CAUSE(rig.osd().Flush(), Cause::kLastBlankGlyph);
    EXPECT_TRUE(rig.osd().TakeEvents().font_failed);
    EXPECT_EQ(rig.chip().counters().nvm_stores, 0);

    Rig blind(chip, {.bus = {.profile = {.can_read = false}}});
    EXPECT_CAUSE(
        InstallFont(blind.Start().osd(), Font(icon), {.verify = false}),
        Cause::kLastBlankGlyph);
  }
}

TEST(IconAtZero, ShowsOnlyWhereItIsPutNowAndAfterAReboot) {
  for (Glyphs font : KnownOrders()) {
    font[0xC8] = kTransparentGlyph;
    Rig rig("dp7456", {.model = {.font = font}});
    const auto draw = [&](OsdDevice& osd) {
      osd.Print(kTopLeft, "A B");
      osd.Put({0, 3}, Glyph{0});
      DrawHorizon(osd, {1, 0}, {.rows = 3, .cols = 5});
      EXPECT_TRUE(osd.Flush().ok());
    };
    draw(rig.Start().osd());
    ASSERT_OK(WriteGlyph(rig.osd(), Glyph{0}, Icon()));
    EXPECT_EQ(TextOn(rig), "A B█\n\n->O<-");

    const Charset& charset = rig.osd().charset();
    for (const bool names_charset : {false, true}) {
      Dp7456 osd(rig.bus(), rig.clock());
      ASSERT_OK(osd.Init());
      ASSERT_OK(names_charset ? osd.SetCharset(charset) : Status());
      draw(osd);
      EXPECT_EQ(TextOn(rig), "A B█\n\n->O<-");
      EXPECT_EQ(&osd.charset(), &charset);
    }
  }
}

TEST(IconAtSpace, DoesNotFillTheScreenEither) {
  Rig rig("dp7456", {.model = {.font = UpperAsciiOrder()}});
  ASSERT_OK(rig.osd().SetCharset(kBetaflightCharset));
  rig.Start().osd().Print(kTopLeft, "A B");
  ASSERT_OK(WriteGlyph(rig.osd(), Glyph{' '}, Icon()));
  EXPECT_EQ(TextOn(rig), "A B");
}

// Flips one bit of all that it sends.
class FlippingBus final : public Bus {
 public:
  explicit FlippingBus(Bus& bus) : bus_(bus) {}

  void FlipAfter(std::int64_t bits) { bits_left_ = bits; }
  bool has_flipped() const { return bits_left_ < 0; }

  BusProfile profile() const override { return bus_.profile(); }
  Status Start(const Batch& batch) override {
    for (const Burst& burst : batch.bursts) {
      const auto bits = 8 * std::ssize(burst.tx);
      if (bits_left_ >= 0 && bits_left_ < bits) {
        // The device's own buffer, which it fills anew for each batch.
        const_cast<std::uint8_t&>(burst.tx[bits_left_ / 8]) ^=
            static_cast<std::uint8_t>(1U << bits_left_ % 8);
      }
      bits_left_ -= bits;
    }
    return bus_.Start(batch);
  }
  std::optional<Status> Poll() override { return bus_.Poll(); }

 private:
  Bus& bus_;
  std::int64_t bits_left_ = -1;
};

// Returns how many of the flips changed another glyph.
int FlipEachBit(Completion completion, Micros budget, Micros period) {
  const Glyphs icon = TestGlyphs(1);
  const Glyph code{0xA3};
  sim::Board board("at7456e", {.bus = {.completion = completion}});
  const sim::ChipModel& chip = board.chip();
  int strays = 0;
  for (std::int64_t bit = 0;; ++bit) {
    board.chip().Brownout({});
    FlippingBus bus(board.bus());
    Dp7456 osd(bus, board.clock());
    EXPECT_TRUE(osd.SetCharset(kFactoryCharset).ok() && osd.Init().ok());
    EXPECT_TRUE(WriteGlyph(osd, code, Icon()).ok());
    const Glyphs before(chip.glyphs().begin(), chip.glyphs().end());

    bus.FlipAfter(bit);
    GlyphMemory& memory = *osd.glyph_memory();
    EXPECT_TRUE(memory.BeginInstall(Font(icon, code), {}).ok());
    while (memory.progress().running) {
      osd.Step(budget).status.IgnoreError();
      board.clock().Advance(period);
    }
    if (!bus.has_flipped()) return strays;
    Glyphs after(chip.glyphs().begin(), chip.glyphs().begin() + 480);
    after[CodeOf(code)] = Icon();
    if (!std::equal(after.begin(), after.end(), before.begin())) {
      ++strays;
      EXPECT_CAUSE(memory.progress().status, Cause::kVerifyFailed) << bit;
    }
  }
}

TEST(FlippedBit, SendsNoStoreToAnotherGlyph) {
  EXPECT_EQ(FlipEachBit(Completion::kBlocking, Micros(1'000), Micros(2'000)),
            0);
  EXPECT_EQ(FlipEachBit(Completion::kLater, Micros(1'000), Micros(200)), 0);
}

TEST(FlippedBit, IsReportedWhereStepsAreTooRareToPreventThat) {
  EXPECT_GT(FlipEachBit(Completion::kLater, Micros(1'000), Micros(20'000)), 0);
}

}  // namespace
}  // namespace osdkit
