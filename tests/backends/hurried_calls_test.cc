// Calls with a wrong type, a temporary or an extreme value. Each is right, an
// error, or does not compile; misuse.cc has the compiler's messages.

#include <array>
#include <chrono>
#include <climits>
#include <cstddef>
#include <string>
#include <type_traits>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/install.h"
#include "osdkit/sim/sim_pins.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::hours;
using std::chrono::minutes;

template <typename Ranges>
constexpr bool kMakesCharset =
    std::is_constructible_v<Charset, Ranges, Glyph, Glyph>;

static_assert(kMakesCharset<const std::array<CharRange, 2>&> &&
              kMakesCharset<std::vector<CharRange>&> &&
              kMakesCharset<absl::Span<const CharRange>> &&
              kMakesCharset<absl::Span<CharRange>>);
static_assert(!kMakesCharset<std::array<CharRange, 2>> &&
              !kMakesCharset<const std::vector<CharRange>> &&
              !kMakesCharset<std::initializer_list<CharRange>>);
static_assert(Charset({}, Glyph{1}, Glyph{2}).ranges().empty());

static_assert(
    !std::is_constructible_v<sim::SimResetPin, sim::SimClock, sim::ChipModel&>);

template <typename Argument>
constexpr bool kPrints = requires(OsdDevice& osd, Argument argument) {
  osd.Print(kTopLeft, argument);
};
static_assert(kPrints<const char*> && !kPrints<int> &&
              !kPrints<std::nullptr_t>);

TEST(HurriedCall, AFrequencyKeepsItsFractionAndDoesNotWrap) {
  EXPECT_EQ(Megahertz(0.5), Kilohertz(500));
  EXPECT_EQ(Megahertz(7.16F), Kilohertz(7'160));
  EXPECT_EQ(Megahertz(8'000'000), Hertz{UINT32_MAX});
  EXPECT_EQ(Kilohertz(-1.0), Hertz{0});
}

TEST(HurriedCall, AGlyphCodeDoesNotWrapOntoAnother) {
  Rig rig("at7456e");
  OsdDevice& osd = rig.Start().osd();
  for (const int count : {0x1'0000, -2, INT_MAX, INT_MIN}) {
    EXPECT_CAUSE(osd.Put(kTopLeft, Glyph{1} + count), Cause::kNoSuchGlyph);
  }
  EXPECT_EQ(Glyph{1} + -1, Glyph{0});
}

TEST(HurriedCall, APixelOutsideAGlyphIsNoOtherPixel) {
  GlyphBitmap black = {};
  for (const Position at : {Position{0, 12}, {1, -1}, {18, 0}, {-1, 0}}) {
    SetPixel(black, at.col, at.row, Pixel::kWhite);
    EXPECT_EQ(PixelAt(black, at.col, at.row), Pixel::kTransparent);
  }
  EXPECT_EQ(black, GlyphBitmap());
}

TEST(HurriedCall, ALongSleepLastsAndALongBudgetIsUnlimited) {
  Rig rig("dp7456");
  rig.Start();
  for (minutes budget(30); budget <= hours(24); ++budget) {
    rig.osd().Put(kTopLeft, Glyph{1} + static_cast<int>(budget.count() % 2));
    EXPECT_CAUSE(rig.osd().Step(Micros(-18'880)).status,
                 Cause::kBudgetTooSmall);
    EXPECT_TRUE(rig.osd().Step(budget).done) << budget.count();
  }
  const sim::Time start = rig.clock().time();
  static_cast<Clock&>(rig.clock()).Sleep(hours(2));
  rig.clock().Sleep(minutes(40));
  rig.clock().Sleep(hours(-1));
  EXPECT_EQ(rig.clock().time() - start, minutes(160));
}

TEST(HurriedCall, APeriodThatHasWrappedIsRefused) {
  Rig rig("dp7456");
  for (minutes period(11); period <= hours(24); ++period) {
    EXPECT_CAUSE(rig.osd().SetUpkeep({.repaint_period = period}),
                 Cause::kOutOfRange);
  }
  for (std::chrono::milliseconds period(1); period.count() <= 1'000; ++period) {
    ASSERT_OK(rig.osd().SetUpkeep({.check_period = period}));
  }
}

TEST(HurriedCall, AFontOfATemporaryWorksOnlyWhileThatLives) {
  Rig rig("dp7456");
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(InstallFont(osd, Font(TestGlyphs(2), Glyph{9})));
  EXPECT_EQ(rig.chip().glyphs()[10], TestGlyphs(2)[1]);
  int different = -1;
  ASSERT_OK(CompareFont(osd, Font(TestGlyphs(2), Glyph{9}), different));
  EXPECT_EQ(different, 0);

  const Font dangling(TestGlyphs(2, 1));
  for (const Status status :
       {SetFont(osd, Font(TestGlyphs(2))), InstallFont(osd, dangling),
        osd.glyph_memory()->BeginInstall(Font({kTransparentGlyph}), {})}) {
    EXPECT_THAT(std::string(status.message()),
                ::testing::HasSubstr("temporary"));
  }
}

TEST(HurriedCall, TwoDevicesShareAGlyphSourceStepByStep) {
  struct OneAtATime final : GlyphSource {
    const GlyphBitmap* Load(int index) override {
      buffer = glyphs[index];
      return &buffer;
    }
    std::vector<GlyphBitmap> glyphs = TestGlyphs(8);
    GlyphBitmap buffer = {};
  } source;
  Rig fast("dp7456");
  Rig slow("dp7456");
  for (Rig* rig : {&fast, &slow}) {
    ASSERT_OK(SetFont(rig->Start().osd(), Font(source, 8)));
  }
  while (ProgressOf(fast).running || ProgressOf(slow).running) {
    fast.clock().Sleep(fast.osd().Step(Micros(200)).wait);
    slow.clock().Sleep(slow.osd().Step(Micros(40)).wait);
  }
  for (Rig* rig : {&fast, &slow}) {
    EXPECT_THAT(rig->chip().glyphs().subspan(0, 8),
                ::testing::ElementsAreArray(source.glyphs));
  }
}

}  // namespace
}  // namespace osdkit
