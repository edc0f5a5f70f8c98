// Wrong calls and a faulty board: each names its cause, and loses nothing.

#include <limits>
#include <string_view>

#include "conformance/support.h"

namespace osdkit::internal::kit {
namespace {

void RefusesAGlyphThatTheChipLacks(TestDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  const Glyph letter = osd.charset().Find('A').value();
  for (const int code : {chip.glyphs - chip.reserved_glyphs, chip.glyphs,
                         512 + CodeOf(letter), 65'535}) {
    const Glyph glyphs[] = {letter, static_cast<Glyph>(code)};
    EXPECT_EQ(osd.Put({0, 0}, glyphs).status, Cause::kNoSuchGlyph) << code;
  }
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, IsBlank());
}

void RefusesACharsetWithSuchAGlyph(TestDevice& osd) {
  const CharRange ranges[] = {
      {'A', static_cast<Glyph>(osd.capabilities().glyphs - 1), 2}};
  const Charset too_large(ranges, Glyph{0}, Glyph{0});
  const Charset* const before = &osd.charset();
  EXPECT_EQ(osd.SetCharset(too_large), Cause::kNoSuchGlyph);
  EXPECT_EQ(&osd.charset(), before);
}

void RefusesAPositionOffTheGrid(TestDevice& osd) {
  constexpr int kMost = std::numeric_limits<int>::max();
  constexpr int kLeast = std::numeric_limits<int>::min();
  const Grid grid = osd.grid();
  const Glyph letter = osd.charset().Find('A').value();
  for (const Position at : std::vector<Position>{{-1, 0},
                                                 {0, -1},
                                                 {grid.rows, 0},
                                                 {0, grid.cols},
                                                 {256, 256},
                                                 {65'536, 65'536},
                                                 {kMost, kMost},
                                                 {kLeast, kLeast}}) {
    EXPECT_EQ(osd.Print(at, "ABC").status, Cause::kOffGrid) << at;
    EXPECT_EQ(osd.Put(at, letter).status, Cause::kOffGrid) << at;
  }
  EXPECT_EQ(osd.Print(kBottomRight.Down(1), "A").status, Cause::kOffGrid);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, IsBlank());
}

void RefusesInvalidUtf8(TestDevice& osd) {
  // A stray continuation, a cut sequence, an overlong form, a surrogate, and a
  // value past U+10FFFF.
  for (const std::string_view text : {"A\x80", "A\xE2\x82", "A\xC0\xAF",
                                      "A\xED\xA0\x80", "A\xF4\x90\x80\x80"}) {
    EXPECT_EQ(osd.Print({0, 0}, text).status, Cause::kInvalidUtf8);
  }
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, IsBlank());
}

void RefusesUpkeepOutOfRange(TestDevice& osd) {
  EXPECT_EQ(osd.SetUpkeep({.check_period = Micros(-1)}), Cause::kOutOfRange);
  EXPECT_EQ(osd.SetUpkeep({.repaint_period = Micros::max()}),
            Cause::kOutOfRange);
}

void SendsWhatAFailedFlushDidNot(TestDevice& osd) {
  // Upkeep must not be what brings the cells back.
  ASSERT_EQ(osd.SetUpkeep(kNoUpkeep), kOk);
  FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);

  osd.SetFault(Fault::kBusError);
  const Screen expected = FillWithDigits(osd, 1);
  const Instant start = osd.clock().Now();
  EXPECT_EQ(osd.Flush(), Cause::kBusError);
  EXPECT_EQ(osd.Flush(), Cause::kBusError);
  EXPECT_LT((osd.clock().Now() - start).count(), kDeadline.count());
  EXPECT_EQ(osd.health().bus_errors, 2U);
  EXPECT_EQ(osd.health().last_fault, Cause::kBusError);

  osd.SetFault(Fault::kNone);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_TRUE(ShowsExactly(osd, expected));
}

void StartsAfterABusErrorInInit(TestDevice& osd) {
  osd.SetFault(Fault::kBusError);
  const Instant start = osd.clock().Now();
  EXPECT_EQ(osd.Init(), Cause::kBusError);
  EXPECT_LT((osd.clock().Now() - start).count(), kDeadline.count());

  osd.SetFault(Fault::kNone);
  ASSERT_EQ(osd.Init(), kOk);
  osd.Print({0, 0}, "UP");
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_THAT(osd, ShowsScreen("UP"));
}

void StartsAChipWhosePowerComesLate(TestDevice& osd) {
  // A chip that cannot be read is taken to be there.
  const bool can_tell = osd.capabilities().Has(Feature::kReadBack);
  const Cause verdict = can_tell ? Cause::kNoChip : kOk;
  osd.SetFault(Fault::kNoPower);
  const Instant start = osd.clock().Now();
  EXPECT_EQ(osd.Init(), verdict);
  EXPECT_EQ(osd.Print({0, 0}, "LATE"), DrawResult());
  EXPECT_EQ(osd.Flush(), verdict);
  EXPECT_LT((osd.clock().Now() - start).count(), kDeadline.count());
  EXPECT_EQ(osd.health().state,
            can_tell ? ChipState::kMissing : ChipState::kRunning);

  osd.SetFault(Fault::kNone);
  osd.RunFor(kRepairTime);
  EXPECT_EQ(osd.health().state, ChipState::kRunning);
  EXPECT_THAT(osd, ShowsScreen("LATE"));
}

void BringsThePictureBackAfterALossOfPower(TestDevice& osd) {
  const bool can_tell = osd.capabilities().Has(Feature::kReadBack);
  const Screen expected = FillWithDigits(osd, 0);
  ASSERT_EQ(osd.Flush(), kOk);

  osd.SetFault(Fault::kNoPower);
  osd.RunFor(5 * kFrame);
  EXPECT_THAT(osd, IsBlank());
  EXPECT_EQ(osd.TakeEvents().chip_lost, can_tell);

  osd.SetFault(Fault::kNone);
  osd.RunFor(kRepairTime);
  EXPECT_TRUE(ShowsExactly(osd, expected));
  EXPECT_EQ(osd.TakeEvents().recovered, can_tell);
  EXPECT_EQ(osd.health().recoveries, can_tell ? 1U : 0U);
}

}  // namespace

std::vector<Check> BadInputChecks() {
  return {
      OSDKIT_CHECK(RefusesAGlyphThatTheChipLacks),
      OSDKIT_CHECK(RefusesACharsetWithSuchAGlyph),
      OSDKIT_CHECK(RefusesAPositionOffTheGrid),
      OSDKIT_CHECK(RefusesInvalidUtf8),
      OSDKIT_CHECK(RefusesUpkeepOutOfRange),
      OSDKIT_CHECK(SendsWhatAFailedFlushDidNot),
      OSDKIT_CHECK_BEFORE_INIT(StartsAfterABusErrorInInit),
      OSDKIT_CHECK_BEFORE_INIT(StartsAChipWhosePowerComesLate),
      OSDKIT_CHECK(BringsThePictureBackAfterALossOfPower),
  };
}

}  // namespace osdkit::internal::kit
