// Calls with a wrong type, a temporary or an extreme value. Each is right, an
// error, or does not compile; misuse.cc has the compiler's messages.

#include <array>
#include <atomic>
#include <chrono>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "gmock/gmock.h"
#include "osdkit/install.h"
#include "osdkit/sim/sim_pins.h"
#include "osdkit/text.h"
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

template <typename Bytes>
constexpr bool kMakesBurst = requires {
  Burst{.tx = std::declval<Bytes>()};
};
template <typename Bursts>
constexpr bool kMakesBatch = requires {
  Batch{.bursts = std::declval<Bursts>()};
};
template <typename Byte, typename Part>
constexpr bool kTakesAList = requires(Byte byte) {
  Burst{.tx = {0, byte}};
}
|| requires(Part burst) { Batch{.bursts = {burst}}; };

static_assert(kMakesBurst<std::vector<std::uint8_t>&> &&
              kMakesBurst<const std::uint8_t (&)[2]> &&
              kMakesBurst<absl::Span<std::uint8_t>> &&
              kMakesBatch<std::array<Burst, 2>&>);
static_assert(!kMakesBurst<std::vector<std::uint8_t>> &&
              !kMakesBatch<std::array<Burst, 2>> &&
              !kTakesAList<std::uint8_t, Burst>);

template <typename Piece, typename Value>
constexpr bool kHolds = std::is_constructible_v<Piece, Value> || requires {
  Piece{std::declval<Value>()};
};
static_assert(kHolds<Fixed, std::uint8_t> && kHolds<Number, std::atomic<int>&>);
static_assert(!kHolds<Fixed, float> && !kHolds<Number, const double&> &&
              !kHolds<Fixed, std::atomic<float>&>);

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
  EXPECT_EQ(Megahertz((1LL << 32) + 1), Hertz{UINT32_MAX});
  EXPECT_EQ(Kilohertz(-1.0), Hertz{0});
  EXPECT_EQ(Kilohertz(-1), Hertz{0});
}

TEST(HurriedCall, ANumberKeepsAnyInteger) {
  EXPECT_EQ(Text(Number{UINT64_MAX}).view(), "18446744073709551615");
  EXPECT_EQ(Text(Fixed{INT64_MIN, 18}).view(), "-9.223372036854775808");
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

static_assert(Micros(hours(1)) == hours(1) && Nanos(hours(1)) == hours(1) &&
              Pause(hours(2)) == hours(2) && Nanos(kUnlimited) == kUnlimited);

TEST(HurriedCall, ALongBudgetIsUnlimitedAndANegativeOneIsNone) {
  Rig rig("dp7456");
  rig.Start();
  for (minutes budget(30); budget <= hours(80); ++budget) {
    rig.osd().Put(kTopLeft, Glyph{1} + static_cast<int>(budget.count() % 2));
    EXPECT_CAUSE(rig.osd().Step(-budget).status, Cause::kBudgetTooSmall);
    EXPECT_TRUE(rig.osd().Step(budget).done) << budget.count();
  }
}

TEST(HurriedCall, ALongSleepLasts) {
  sim::SimClock clock;
  clock.Sleep(hours(2));
  clock.Sleep(Micros::min());
  EXPECT_EQ(clock.time(), hours(2));
}

TEST(HurriedCall, APeriodIsRefusedOnlyForItsLength) {
  Rig rig("dp7456");
  for (minutes period(11); period <= hours(80); ++period) {
    EXPECT_CAUSE(rig.osd().SetUpkeep({.repaint_period = period}),
                 Cause::kOutOfRange);
  }
  for (Micros period(1); period.count() <= 40'000; ++period) {
    ASSERT_OK(rig.osd().SetUpkeep({.check_period = period}));
  }
}

TEST(HurriedCall, ATimeDoesNotWrapIntoASettingsRange) {
  Rig rig("dp7456");
  const Nanos wraps_to_60((1LL << 32) + 60);
  EXPECT_CAUSE(rig.osd().Configure({.pixel_edge_time = wraps_to_60}),
               Cause::kOutOfRange);
  EXPECT_CAUSE(rig.osd().Configure({.insertion_time = wraps_to_60}),
               Cause::kOutOfRange);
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
    ASSERT_OK(SetFont(rig->Start().osd(), Font(source, 8, Glyph{99})));
  }
  while (ProgressOf(fast).running || ProgressOf(slow).running) {
    fast.clock().Sleep(fast.osd().Step(Micros(200)).wait);
    slow.clock().Sleep(slow.osd().Step(Micros(40)).wait);
  }
  for (Rig* rig : {&fast, &slow}) {
    EXPECT_THAT(rig->chip().glyphs().subspan(99, 8),
                ::testing::ElementsAreArray(source.glyphs));
  }
}

}  // namespace
}  // namespace osdkit
