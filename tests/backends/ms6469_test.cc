#include <chrono>
#include <cstdint>
#include <vector>

#include "osdkit/install.h"
#include "rig.h"

namespace osdkit {
namespace {

using std::chrono::microseconds;

sim::Time BusTimeOf(Rig& rig, Place place, std::string_view text) {
  rig.osd().Print(place, text);
  rig.bus().ResetCounters();
  rig.Flush();
  return rig.bus().counters().bus_time;
}

TEST(Ms6469, StartsWithAClearTheModeWordsAndTheDisplayLast) {
  Rig rig("ms6469");
  ASSERT_OK(rig.osd().BeginInit());
  rig.osd().Print(kTopLeft, "1");
  EXPECT_EQ(rig.Flush(),
            "00 / B0 D1 / B0 02 / B0 F1 / 90 05 / 80 65 / 32 / 16 / 88 00 / C0 "
            "01 / 1E");
}

TEST(Ms6469, BlinksAtAbout2And1AndHalfAHertzByItselfAndInSoftware) {
  const std::pair<BlinkRate, int> cases[] = {
      {BlinkRate::kFast, 32}, {BlinkRate::kMedium, 16}, {BlinkRate::kSlow, 8}};
  for (const auto& [rate, changes_in_8_s] : cases) {
    for (const bool in_software : {false, true}) {
      Rig rig("ms6469", {.model = {.video = sim::Video::kNtsc}});
      ASSERT_OK(rig.osd().Configure(
          {.blink_rate = rate, .software_blink = in_software}));
      rig.Start().osd().Print(kTopLeft, "8", {.blink = true});
      const auto has_ink = [&] {
        const auto overlay = rig.chip().overlay(sim::BlinkPhase::kCurrent);
        for (int y = 0; y < overlay.height() / 2; ++y) {
          for (int x = 0; x < sim::Overlay::kWidth / 2; ++x) {
            if (overlay.At(x, y)) return true;
          }
        }
        return false;
      };
      int changes = 0;
      bool shown = true;
      for (int sample = 0; sample < 80; ++sample) {
        rig.RunFrames(5);
        if (has_ink() == shown) continue;
        shown = !shown;
        ++changes;
      }
      EXPECT_NEAR(changes, changes_in_8_s, 3) << in_software;
    }
  }
}

TEST(Ms6469, AddressesEachRowOnceAndChangesBlinkWithoutAnAddress) {
  Rig rig("ms6469");
  rig.Start().osd().Print({2, 21}, "AB");
  rig.osd().Print({2, 23}, "C", {.blink = true});
  rig.osd().Print({3, 0}, "D");
  EXPECT_EQ(rig.Flush(), "88 55 / C0 11 12 / C2 13 / 88 60 / C0 14");
}

TEST(Ms6469, BridgesAGapOnlyWhereThatIsQuicker) {
  Rig safe("ms6469");
  Rig quick("ms6469", {.ms6469 = {.character_wait = CharacterWait::kShort}});
  for (Rig* rig : {&safe, &quick}) {
    rig->Start().osd().Print({0, 0}, "A");
    rig->osd().Print({0, 2}, "B");
  }
  EXPECT_EQ(safe.Flush(), "88 00 / C0 11 / 88 02 / C0 12");
  EXPECT_EQ(quick.Flush(), "88 00 / C0 11 7E 12");
}

TEST(Ms6469, BusyTimesFollowTheOscillatorTheRowSizeAndTheDisplay) {
  // 16 us a byte: two of address and one of header, each with its 2 us.
  constexpr microseconds kLead(52);
  for (const auto& [megahertz, safe, doubled, hidden] :
       {std::tuple(4U, 76, 82, 8), std::tuple(8U, 74, 76, 5)}) {
    Rig rig("ms6469", {.model = {.oscillator = Megahertz(megahertz)},
                       .ms6469 = {.oscillator = Megahertz(megahertz)}});
    ASSERT_OK(rig.Start().osd().row_sizes()->Set(5, RowSize::kDouble));
    rig.Flush();
    EXPECT_EQ(BusTimeOf(rig, {1, 0}, "AB"),
              kLead + 2 * microseconds(16 + safe));
    EXPECT_EQ(BusTimeOf(rig, {5, 0}, "AB"),
              kLead + 2 * microseconds(16 + doubled));
    ASSERT_OK(rig.osd().Configure({.visible = false}));
    rig.Flush();
    EXPECT_EQ(BusTimeOf(rig, {1, 0}, "CD"),
              kLead + 2 * microseconds(16 + hidden));
  }
}

TEST(Ms6469, RefusesOptionsOutOfRange) {
  EXPECT_CAUSE(
      Rig("ms6469", {.ms6469 = {.oscillator = Megahertz(9)}}).osd().Init(),
      Cause::kOutOfRange);
  EXPECT_CAUSE(Rig("ms6469", {.ms6469 = {.max_clock = Hertz{0}}}).osd().Init(),
               Cause::kOutOfRange);
}

TEST(Ms6469, DrawsEveryCodeButTheEndMarkerAndHasNoFontToWrite) {
  Rig rig("ms6469");
  EXPECT_TRUE(rig.Start().osd().Put(kTopLeft, Glyph{0x7D}).ok());
  EXPECT_CAUSE(rig.osd().Put(kTopLeft, Glyph{0x7F}), Cause::kNoSuchGlyph);
  EXPECT_CAUSE(WriteGlyph(rig.osd(), Glyph{1}, kTransparentGlyph),
               Cause::kFontIsRom);
}

TEST(Ms6469, EachSettingHasItsCommandAndSurvivesAClear) {
  Rig rig("ms6469", {.ms6469 = {.amplitude = VideoAmplitude::kTwoVolts}});
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(osd.Configure({.offset = Offset{20, -27},
                           .blink_rate = BlinkRate::kSlow,
                           .background = Background::kBlackScreen,
                           .white_level = Percent{85}}));
  ASSERT_OK(osd.row_sizes()->Set(11, RowSize::kDouble));
  EXPECT_EQ(rig.Flush(), "91 07 / 80 07 / 36 / 98 4B / 1F");
  EXPECT_EQ(osd.settings().offset, (Offset{24, -27}));
  EXPECT_EQ(osd.settings().white_level, Percent{90});

  const sim::Registers settings = rig.chip().settings();
  ASSERT_OK(osd.raw_access()->Write({0x00}));
  EXPECT_EQ(rig.chip().counters().clears, 2);
  EXPECT_EQ(rig.chip().settings(), settings);
}

TEST(Ms6469, ABadSettingChangesNothing) {
  Rig rig("ms6469");
  OsdDevice& osd = rig.Start().osd();
  EXPECT_CAUSE(osd.Configure({.visible = false, .offset = Offset{-61, 0}}),
               Cause::kOutOfRange);
  EXPECT_CAUSE(osd.Configure({.white_level = Percent{100}}),
               Cause::kOutOfRange);
  EXPECT_CAUSE(osd.Configure({.background = Background::kGrey}),
               Cause::kUnsupported);
  EXPECT_CAUSE(osd.Configure({.grey_level = Percent{7}}), Cause::kUnsupported);
  EXPECT_CAUSE(osd.row_sizes()->Set(12, RowSize::kDouble), Cause::kOffGrid);
  EXPECT_EQ(rig.Flush(), "");
}

TEST(Ms6469, DoubleRowsShrinkTheGridAsTheyDoOnTheChip) {
  Rig rig("ms6469");
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(osd.row_sizes()->Set(0, RowSize::kDouble));
  ASSERT_OK(osd.row_sizes()->Set(4, RowSize::kDouble));
  EXPECT_TRUE(osd.TakeEvents().grid_changed);
  EXPECT_EQ(osd.grid(), (Grid{10, 24, 0b10001}));
  osd.Print(kTopRight, "BIG");
  osd.Print(kBottomLeft, "LAST");
  rig.Flush();
  EXPECT_EQ(rig.chip().visible_grid(), osd.grid());
  EXPECT_EQ(rig.chip().screen().Text(), "         BIG\n\n\n\n\n\n\n\n\nLAST\n");
}

TEST(Ms6469, StandbyStopsTheOscillatorExceptForWrites) {
  Rig rig("ms6469");
  ASSERT_OK(rig.Start().osd().Configure({.standby = true}));
  EXPECT_EQ(rig.Flush(), "12");
  rig.osd().Print(kTopLeft, "Z");
  EXPECT_EQ(rig.Flush(), "16 / 88 00 / C0 2A / 12");
  ASSERT_OK(rig.osd().Configure({.standby = false}));
  EXPECT_EQ(rig.Flush(), "1E");
}

TEST(Ms6469, RawDisplayControlPositionAndLevelBecomeSettings) {
  Rig rig("ms6469");
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(osd.raw_access()->Write({0x15}));
  ASSERT_OK(osd.raw_access()->Write({0x80, 0x86}));
  ASSERT_OK(osd.raw_access()->Write({0x90, 0x07}));
  EXPECT_EQ(osd.settings().visible, false);
  EXPECT_EQ(osd.settings().offset, (Offset{.right = 12, .down = 9}));
  EXPECT_EQ(osd.settings().white_level, Percent{90});
  EXPECT_FALSE(rig.chip().display_on());
}

TEST(Ms6469, RawCommandsAreAdoptedOrUndoneAndNonsenseIsRefused) {
  Rig rig("ms6469");
  OsdDevice& osd = rig.Start().osd();
  RawAccess& raw = *osd.raw_access();
  ASSERT_OK(raw.Write({0x34}));
  ASSERT_OK(raw.Write({0x98, 0x42}));
  EXPECT_EQ(osd.settings().background, Background::kBlackCells);
  EXPECT_EQ(osd.row_sizes()->Get(2), RowSize::kDouble);

  ASSERT_OK(raw.Write({0x88, 0x21}));
  ASSERT_OK(raw.Write({0xC0, 0x11}));
  EXPECT_EQ(rig.chip().screen().RowText(1), " A");
  rig.Flush();
  EXPECT_EQ(rig.chip().screen().RowText(1), "");

  for (const std::vector<std::uint8_t>& bytes :
       std::vector<std::vector<std::uint8_t>>{{},
                                              {0x88},
                                              {0x34, 0x00},
                                              {0x7F},
                                              {0x88, 0x18},
                                              {0x90, 0x04},
                                              {0x98, 0x0C}}) {
    EXPECT_CAUSE(raw.Write(bytes), Cause::kInvalidArgument);
  }
  std::uint8_t value = 0;
  EXPECT_CAUSE(raw.Read(0x80, value), Cause::kCannotRead);
}

}  // namespace
}  // namespace osdkit
