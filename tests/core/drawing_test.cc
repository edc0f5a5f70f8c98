#include <array>
#include <climits>
#include <string>
#include <vector>

#include "drawing_only.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace osdkit {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr Capabilities kTiny = {.name = "tiny",
                                .pal_grid = {3, 8},
                                .ntsc_grid = {3, 8},
                                .glyphs = 128,
                                .features = {Feature::kBlink}};

struct Parts {
  std::array<internal::PackedCell, 24> cells = {};
  internal::FlagWord changed = 0;
};

// Lists the cells that each flush finds changed.
class TinyDevice final : private Parts, public DrawingOnly {
 public:
  TinyDevice()
      : DrawingOnly(kTiny, {absl::MakeSpan(cells), &changed, Glyph{' '}}) {}

  Status BeginInit() override {
    screen().MarkChipFilled(Glyph{' '});
    return DrawingOnly::BeginInit();
  }
  StepResult Step(Micros /*budget*/) override {
    sent.clear();
    for (int i = screen().NextChanged(0); i < screen().size();
         i = screen().NextChanged(i)) {
      sent.push_back(i);
      screen().MarkSent(i);
    }
    return {.done = true};
  }

  Cell At(int index) const { return screen().at(index); }
  std::string Rows() const {
    std::string rows;
    for (int i = 0; i < screen().size(); ++i) {
      if (i != 0 && i % 8 == 0) rows += '|';
      rows += static_cast<char>(At(i).glyph);
    }
    return rows;
  }

  std::vector<int> sent;
};

constexpr char kEmpty[] = "        |        |        ";

class Drawing : public testing::Test {
 protected:
  void SetUp() override { ASSERT_TRUE(osd_.Init().ok()); }
  void Flush() { ASSERT_TRUE(osd_.Flush().ok()); }

  TinyDevice osd_;
};

TEST_F(Drawing, AnchorsPutTextAgainstTheEdges) {
  osd_.Print(kTopLeft, "AB");
  osd_.Print(kTopRight, "CD");
  osd_.Print(kCenter, "MID");
  osd_.Print(kBottomRight.Left(1), "Z");
  osd_.Print(kBottomCenter.Left(2), "XY");
  EXPECT_EQ(osd_.Rows(), "AB    CD|  MID   | XY   Z ");
}

TEST_F(Drawing, AlignmentSaysWhichEndLiesOnThePlace) {
  osd_.Print(Place(0, 4).Aligned(Horizontal::kRight), "123");
  osd_.Print(Place(1, 4).Aligned(Horizontal::kCenter), "123");
  osd_.Print(kBottomRight.Left(3).Aligned(Horizontal::kLeft), "123");
  EXPECT_EQ(osd_.Rows(), "  123   |   123  |    123 ");
}

TEST_F(Drawing, TextClipsAtEitherEdgeAndNeverWraps) {
  EXPECT_EQ(osd_.Print({0, 6}, "WXYZ").clipped, 2);
  EXPECT_EQ(osd_.Print(kBottomRight, "0123456789").clipped, 2);
  EXPECT_EQ(osd_.Rows(), "      WX|        |23456789");
}

TEST_F(Drawing, LinesFormABlockAtTheAnchor) {
  osd_.Print(kBottomRight, "A\r\nBCD\n");
  EXPECT_EQ(osd_.Print({2, 0}, "X\nYY").clipped, 2);
  EXPECT_EQ(osd_.Rows(), "        |       A|X    BCD");
}

TEST_F(Drawing, ADoubleRowHasHalfTheColumns) {
  osd_.SetGrid({2, 8, 0b01});
  EXPECT_TRUE(osd_.TakeEvents().grid_changed);
  EXPECT_FALSE(osd_.TakeEvents().grid_changed);
  osd_.Print(kTopRight, "A");
  osd_.Print(kBottomRight, "B");
  EXPECT_EQ(osd_.Rows(), "   A    |       B|        ");
}

TEST_F(Drawing, APlaceOffTheGridIsRefusedHoweverFar) {
  for (const Place place :
       {Place(3, 0), Place(0, 8), Place(-1, 0), Place(0, -1), Place(65'536, 0),
        Place(0, INT_MIN), kTopLeft.Down(INT_MAX).Down(INT_MAX),
        kTopRight.Right(1)}) {
    EXPECT_EQ(osd_.Print(place, "A").status.cause(), Cause::kOffGrid);
    EXPECT_EQ(osd_.Put(place, Glyph{'A'}).status.cause(), Cause::kOffGrid);
  }
  EXPECT_EQ(osd_.Rows(), kEmpty);
}

TEST_F(Drawing, ARefusedCallDrawsNothing) {
  const Glyph glyphs[] = {Glyph{'A'}, Glyph{128}};
  EXPECT_EQ(osd_.Put(kTopLeft, glyphs).status.cause(), Cause::kNoSuchGlyph);
  EXPECT_EQ(osd_.Print(kTopLeft, "AB\xC3").status.cause(), Cause::kInvalidUtf8);
  EXPECT_EQ(osd_.Print(kTopLeft, std::string(2'000'000, 'A')).status.cause(),
            Cause::kInvalidArgument);
  EXPECT_EQ(osd_.Rows(), kEmpty);
}

TEST_F(Drawing, CombiningMarksTakeNoCellAndUnknownCharactersAreCounted) {
  EXPECT_EQ(osd_.Print(kTopRight, "\uFEFFe\u0301電é").missing, 1);
  EXPECT_EQ(osd_.Rows(), "     e?e|        |        ");
}

TEST_F(Drawing, ALongTextWithAnAccentKeepsItsEnd) {
  for (int length = 8; length < 300; ++length) {
    const std::string text = std::string(length, '-') + "é";
    EXPECT_EQ(osd_.Print(kTopRight, text).clipped, length + 1 - 8);
    ASSERT_EQ(osd_.Rows(), "-------e|        |        ");
  }
}

TEST_F(Drawing, ARefusedCallKeepsNoCellFromBeingCleared) {
  osd_.Print(kTopLeft, "AB");
  Flush();
  osd_.Clear();
  EXPECT_FALSE(osd_.Print(kTopLeft, "AB\xC3").ok());
  Flush();
  EXPECT_EQ(osd_.Rows(), kEmpty);
}

TEST_F(Drawing, BestEffortDropsWhatStrictModeRefuses) {
  constexpr Style kBoth = {.blink = true, .invert = true};
  EXPECT_EQ(osd_.Print(kTopLeft, "A", kBoth).dropped, Style{.invert = true});
  EXPECT_EQ(osd_.At(0).style, Style{.blink = true});

  osd_.SetStrictness(Strictness::kStrict);
  EXPECT_EQ(osd_.Print(kTopLeft, "B", kBoth).status.cause(),
            Cause::kUnsupportedAttribute);
  EXPECT_EQ(osd_.Print(kTopLeft, "B電").status.cause(),
            Cause::kMissingCharacter);
  EXPECT_EQ(osd_.At(0).glyph, Glyph{'A'});
  EXPECT_TRUE(osd_.Print(kTopLeft, "é").ok());
}

TEST_F(Drawing, ClearingAndRedrawingSendsOnlyTheDifference) {
  osd_.Print(kTopLeft, "ALT 100");
  Flush();
  osd_.Clear();
  osd_.Print(kTopLeft, "ALT 99");
  Flush();
  EXPECT_THAT(osd_.sent, ElementsAre(4, 5, 6));
  EXPECT_EQ(osd_.Rows(), "ALT 99  |        |        ");
}

TEST_F(Drawing, AStepBetweenClearAndRedrawBlanksNothing) {
  osd_.Print(kTopLeft, "AB");
  Flush();
  osd_.Clear();
  ASSERT_TRUE(osd_.Step(kUnlimited).done);
  EXPECT_THAT(osd_.sent, IsEmpty());
  Flush();
  EXPECT_THAT(osd_.sent, ElementsAre(0, 1));
}

TEST_F(Drawing, ANewCharsetBringsItsBlank) {
  static constexpr Charset kDotted({}, Glyph{'.'}, Glyph{'?'});
  static constexpr Charset kTooWide({}, Glyph{200}, Glyph{'?'});
  osd_.Print(kTopLeft, "A");
  EXPECT_EQ(osd_.SetCharset(kTooWide).cause(), Cause::kNoSuchGlyph);
  ASSERT_TRUE(osd_.SetCharset(kDotted).ok());
  EXPECT_EQ(osd_.Rows(), "A.......|........|........");
}

TEST_F(Drawing, ACharsetThatIsChangedInPlaceBringsItsNewBlank) {
  Charset charset({}, Glyph{'.'}, Glyph{'?'});
  ASSERT_TRUE(osd_.SetCharset(charset).ok());
  charset = Charset({}, Glyph{'_'}, Glyph{'?'});
  ASSERT_TRUE(osd_.SetCharset(charset).ok());
  osd_.Clear();
  Flush();
  EXPECT_EQ(osd_.Rows(), "________|________|________");
}

TEST(BeforeInit, DrawingIsRefused) {
  TinyDevice osd;
  EXPECT_EQ(osd.Clear().status.cause(), Cause::kNotInitialized);
  EXPECT_EQ(osd.Print(kTopLeft, "A").status.cause(), Cause::kNotInitialized);
  EXPECT_EQ(osd.Rows(), kEmpty);
}

}  // namespace
}  // namespace osdkit
