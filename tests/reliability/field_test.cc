// One test for each way in which these chips fail in real products.

#include <chrono>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/install.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/image.h"
#include "product.h"
#include "scratch.h"

namespace osdkit::reliability {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""s;

const Design kAt7456e = {"at7456e"};
const Design kReadable[] = {kAt7456e, {"dp7456"}, {"max7456"}};
const Design kWriteOnly[] = {
    {"ms6469"}, {"at7456e", {.bus = {.profile = {.can_read = false}}}}};

// A started product that shows something, and must end without a broken rule.
class Running : public Product {
 public:
  explicit Running(const Design& design) : Product(design) {
    EXPECT_EQ(osd().Init().message(), "ok");
    Scribble(1);
    EXPECT_EQ(RunUntilRight(kFrame), "");
    osd().TakeEvents();
  }
  ~Running() { EXPECT_EQ(BrokenRules(), "") << chip().name(); }
};

TEST(Field, AChipWithoutPowerIsReportedAndStartsWhenPowerComes) {
  const std::vector<GlyphBitmap> glyphs = RandomGlyphs(1, 1);
  for (const Design& design : kReadable) {
    for (const Level miso : {Level::kLow, Level::kHigh}) {
      Product product(design);
      product.chip().PowerOff(miso);
      EXPECT_EQ(product.osd().Init(), Cause::kNoChip);
      EXPECT_EQ(InstallFont(product.osd(), Font(glyphs)), Cause::kNoChip);
      EXPECT_LT(product.clock().time(), 200ms);
      product.Scribble(1);
      product.RunFor(1s);
      EXPECT_EQ(product.osd().health().state, ChipState::kMissing);
      product.chip().PowerOn();
      EXPECT_EQ(product.RunUntilRight(39ms + 2 * kFrame), "");
      EXPECT_EQ(product.BrokenRules(), "");
    }
  }
}

TEST(Field, ThePictureIsBackTwoFramesAfterABrownout) {
  for (const Design& design : kReadable) {
    for (const sim::Time deaf : {0ms, 50ms, 60ms, 61ms}) {
      Running product(design);
      product.chip().Brownout(deaf);
      product.RunFor(deaf);
      EXPECT_EQ(product.RunUntilRight(kFrame), "") << deaf.count();
      EXPECT_TRUE(product.osd().TakeEvents().recovered);
      EXPECT_EQ(product.osd().health().recoveries, 1);
    }
  }
}

TEST(Field, AChipThatCannotBeAskedIsRightWithinFiveSecondsOfABrownout) {
  for (const Design& design : kWriteOnly) {
    for (sim::Time start = 0s; start < 5s; start += 130ms) {
      Running product(design);
      product.RunFor(start);
      product.chip().Brownout();
      EXPECT_EQ(product.RunUntilRight(5s), "") << design.chip << start.count();
    }
  }
}

TEST(Field, InitWorksOnAChipLeftInARunOrInTheMiddleOfAGlyph) {
  constexpr std::uint8_t kDmm = 0x04;
  for (const int mode : {0b0000'0001, 0b1000'0000, 0b1000'0001}) {
    Product product(kAt7456e);
    product.clock().Advance(50ms);
    const std::uint8_t bytes[] = {kDmm, static_cast<std::uint8_t>(mode)};
    const Burst burst = {.tx = bytes};
    ASSERT_TRUE(product.bus().Start({.bursts = {&burst, 1}}).ok());
    ASSERT_TRUE(product.chip().in_run());
    EXPECT_EQ(product.osd().Init().message(), "ok") << mode;
    EXPECT_EQ(product.RunUntilRight(kFrame), "") << mode;
    EXPECT_EQ(product.chip().counters().nvm_stores, 0);
  }
}

TEST(Field, CorruptedCellsAreRepairedWithinFiveSecondsWithoutABlink) {
  for (const Design& design : {kAt7456e, kWriteOnly[0], kWriteOnly[1]}) {
    for (sim::Time start = 0s; start < 5s; start += 700ms) {
      Running product(design);
      const sim::ModelCounters before = product.chip().counters();
      product.RunFor(start);
      EXPECT_EQ(product.chip().counters().cell_changes, before.cell_changes);
      product.chip().Scramble();
      EXPECT_EQ(product.RunUntilRight(5s), "") << design.chip;
      EXPECT_EQ(product.chip().counters().display_offs, before.display_offs);
      EXPECT_EQ(product.chip().counters().clears, before.clears);
    }
  }
}

TEST(Field, WithoutUpkeepNothingIsSentOrRepaired) {
  Running product(kAt7456e);
  ASSERT_TRUE(product.osd().SetUpkeep(kNoUpkeep).ok());
  product.bus().ResetCounters();
  product.chip().Scramble();
  EXPECT_NE(product.RunUntilRight(10s), "");
  EXPECT_EQ(product.bus().counters().bytes, 0);
}

TEST(Field, AClockTooFastForTheWiringIsNamed) {
  for (const Design& design : kReadable) {
    Product product(design);
    product.bus().GarbleAbove(Megahertz(2));
    EXPECT_EQ(Name(product.osd().Init().cause()), "ClockTooFast");
    EXPECT_TRUE(product.osd().health().slow_clock);
  }
}

TEST(Field, ALateCameraAndANewStandardAreFollowedWithoutAReset) {
  Running product({"at7456e", {.model = {.video = sim::Video::kNone}}});
  const std::int64_t resets = product.chip().counters().resets;
  const auto events_after = [&](sim::Video video, sim::Time length) {
    product.chip().SetVideo(video);
    product.RunFor(length);
    return product.osd().TakeEvents();
  };
  EXPECT_EQ(events_after(sim::Video::kUnflaggedNtsc, 1s),
            (Events{.video_found = true, .grid_changed = true}));
  EXPECT_EQ(product.osd().grid().rows, 13);
  EXPECT_EQ(product.Mismatch(), "");
  EXPECT_EQ(events_after(sim::Video::kPal, kFrame), Events()) << "a glitch";
  EXPECT_EQ(events_after(sim::Video::kNtsc, 1s), Events());
  EXPECT_EQ(events_after(sim::Video::kPal, 1s), Events{.grid_changed = true});
  EXPECT_EQ(product.Mismatch(), "");
  EXPECT_EQ(events_after(sim::Video::kNone, 1s), Events{.video_lost = true});
  EXPECT_EQ(product.chip().counters().resets, resets);
}

TEST(Field, ALostStoreIsRetriedAFewTimesAndThenItsGlyphIsNamed) {
  const std::vector<GlyphBitmap> glyphs = RandomGlyphs(2, 1);
  for (const Design& design : kReadable) {
    Running product(design);
    product.chip().LoseStores(2);
    EXPECT_TRUE(InstallFont(product.osd(), Font(glyphs, Glyph{10})).ok());
    EXPECT_EQ(product.chip().glyphs().subspan(10, 2), glyphs);

    product.chip().LoseStores(1'000);
    EXPECT_EQ(InstallFont(product.osd(), Font(glyphs, Glyph{20})),
              Cause::kVerifyFailed);
    EXPECT_EQ(product.osd().glyph_memory()->progress().glyph, Glyph{20});
    EXPECT_EQ(product.chip().stores(Glyph{20}), 3);
    EXPECT_EQ(product.Mismatch(), "");
  }
}

TEST(Field, OfAnotherFirmwaresFontOnlyWhatDiffersIsWritten) {
  const std::vector<GlyphBitmap> ours = RandomGlyphs(256, 1);
  std::vector<GlyphBitmap> theirs = ours;
  theirs[0].front() ^= 1;
  theirs[255].back() ^= 1;
  Running product({"dp7456", {.model = {.font = theirs}}});
  EXPECT_TRUE(InstallFont(product.osd(), Font(ours)).ok());
  EXPECT_EQ(product.chip().glyphs(), ours);
  EXPECT_EQ(product.chip().counters().nvm_stores, 2);
}

TEST(Field, AClearedScreenIsBlankThoughGlyphZeroIsNot) {
  std::vector<GlyphBitmap> font = sim::AsciiOrderFont();
  font[0] = font['.'];
  Running product({"dp7456", {.model = {.font = font}}});
  product.osd().Clear();
  EXPECT_TRUE(product.RunFrame().ok());
  EXPECT_EQ(product.chip().screen().Text(), std::string(16, '\n'));
  product.chip().Brownout();
  product.RunFor(100ms);
  EXPECT_EQ(product.chip().screen().Text(), std::string(16, '\n'));
}

TEST(Field, VolatileGlyphsAreReloadedWithoutAStoreToNvm) {
  const std::vector<GlyphBitmap> glyphs = RandomGlyphs(40, 1);
  for (const bool one_more : {false, true}) {
    Running product(kAt7456e);
    product.chip().SetQuirks({.glyph_479_is_volatile = one_more});
    ASSERT_TRUE(InstallFont(product.osd(), Font(glyphs, Glyph{472})).ok());
    const std::int64_t stores = product.chip().counters().nvm_stores;
    product.chip().Brownout();
    product.RunFor(2s);
    EXPECT_EQ(product.chip().glyphs().subspan(472), glyphs);
    EXPECT_EQ(product.chip().counters().nvm_stores, stores);
    EXPECT_EQ(product.Mismatch(), "");
  }
}

TEST(Field, GlyphFfInTheMiddleOfARunLosesNothing) {
  for (const Design& design : kReadable) {
    Running product(design);
    for (int col = 0; col < 30; ++col) {
      product.Draw({8, col}, {Glyph() + (col % 7 == 3 ? 0xFF : 'A')});
    }
    EXPECT_EQ(product.RunUntilRight(kFrame), "");
  }
}

TEST(Field, ASecondPageGlyphIsAnErrorOnAChipWithOnePage) {
  const std::vector<GlyphBitmap> glyphs = RandomGlyphs(512, 1);
  Running product({"dp7456"});
  EXPECT_EQ(product.osd().Put({0, 0}, Glyph{300}).status, Cause::kNoSuchGlyph);
  EXPECT_EQ(InstallFont(product.osd(), Font(glyphs)), Cause::kFontTooLarge);
  EXPECT_EQ(product.RunUntilRight(kFrame), "");
  EXPECT_EQ(product.chip().counters().nvm_stores, 0);
}

TEST(Field, SoftwareBlinkWorksOnACloneWhoseOwnBlinkShowsNothing) {
  const auto frames_shown = [](bool software_blink) {
    Running product({"dp7456",
                     {.model = {.font = sim::AsciiOrderFont(),
                                .quirks = {.blink_shows_nothing = true}}}});
    OsdDevice& osd = product.osd();
    EXPECT_TRUE(osd.Configure({.software_blink = software_blink}).ok());
    osd.Clear();
    EXPECT_TRUE(osd.Flush().ok());
    const sim::Overlay empty =
        product.chip().overlay(sim::BlinkPhase::kCurrent);
    osd.Print(kCenter, "LOW", {.blink = true});
    int shown = 0;
    for (int frame = 0; frame < 32; ++frame) {
      product.RunFor(kFrame);
      if (product.chip().overlay(sim::BlinkPhase::kCurrent) != empty) ++shown;
    }
    return shown;
  };
  EXPECT_EQ(frames_shown(false), 0);
  EXPECT_THAT(frames_shown(true),
              testing::AllOf(testing::Ge(8), testing::Le(24)));
}

TEST(Field, AFinalNewlineInAnMcmFileIsNoGlyph) {
  std::string mcm = "MAX7456";
  for (int line = 0; line < 256 * 64; ++line) mcm += "\r\n01010101";
  for (const char* end : {"", "\r\n", "\r\n\r\n"}) {
    EXPECT_EQ(fonts::ParseFont("a.mcm", mcm + end).value().size(), 256);
  }
}

TEST(Field, ALogoWithSmoothedEdgesIsTakenWithANote) {
  sim::Image logo = {288, 72, std::vector<sim::Color>(288 * 72, {0, 255, 0})};
  logo.At(0, 0) = {250, 248, 251};
  logo.At(1, 0) = {6, 4, 5};
  const test::Scratch folder;
  const std::string path = folder.Path("logo.png");
  ASSERT_TRUE(sim::WritePng(logo, path).ok());
  const fonts::FontFile font = fonts::LoadFont(path).value();
  EXPECT_EQ(font.glyphs.front().front(), 0b10'00'01'01);
  EXPECT_THAT(font.notes, testing::Contains(testing::HasSubstr("near")));
}

}  // namespace
}  // namespace osdkit::reliability
