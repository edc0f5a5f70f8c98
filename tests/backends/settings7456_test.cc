// A 7456's settings and facets, as its registers show them.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "rig.h"

namespace osdkit {
namespace {

class Settings7456 : public testing::Test {
 protected:
  Settings7456() { rig_.Start(); }

  OsdDevice& osd() { return rig_.osd(); }

  // The register after `changes` have been flushed.
  int After(const Settings& changes, std::string_view name) {
    EXPECT_EQ(osd().Configure(changes).message(), "ok");
    rig_.Flush();
    return rig_.Register(name);
  }
  Status Raw(std::uint8_t address, std::uint8_t value) {
    return osd().raw_access()->Write({address, value});
  }

  Rig rig_{"at7456e"};
};

TEST_F(Settings7456, EachVideoSettingHasItsBitOfVm0) {
  EXPECT_EQ(rig_.Register("VM0"), 0x48);
  EXPECT_EQ(After({.video_standard = StandardChoice::kNtsc}, "VM0"), 0x08);
  EXPECT_EQ(osd().grid().rows, 13);
  EXPECT_EQ(After({.sync_source = SyncSource::kVideoInput}, "VM0"), 0x28);
  EXPECT_EQ(After({.sync_source = SyncSource::kInternal}, "VM0"), 0x38);
  EXPECT_EQ(After({.sync_source = SyncSource::kSyncInPin}, "VM0"), 0x88);
  EXPECT_EQ(After({.show_at_vsync = true}, "VM0"), 0x8C);
  EXPECT_EQ(After({.video_output = false}, "VM0"), 0x8D);
  EXPECT_EQ(After({.visible = false}, "VM0"), 0x85);
  EXPECT_EQ(After({.video_standard = StandardChoice::kAuto}, "VM0"), 0xC5);
}

TEST_F(Settings7456, EachPictureSettingHasItsField) {
  EXPECT_EQ(After({.offset = Offset{-32, 15}}, "HOS"), 0x00);
  EXPECT_EQ(rig_.Register("VOS"), 0x1F);
  EXPECT_EQ(After({.background = Background::kGrey}, "VM1"), 0xC7);
  EXPECT_EQ(After({.grey_level = Percent{49}}, "VM1"), 0xF7);
  EXPECT_EQ(After({.blink_timing = BlinkTiming{6, 18}}, "VM1"), 0xFA);
  EXPECT_EQ(After({.blink_rate = BlinkRate::kFast}, "VM1"), 0xF4);
  EXPECT_EQ(After({.pixel_edge_time = Nanos(110)}, "OSDM"), 0x2B);
  EXPECT_EQ(After({.insertion_time = Nanos(30)}, "OSDM"), 0x28);
  EXPECT_EQ(
      After({.white_level = Percent{120}, .black_level = Percent{30}}, "RB15"),
      0x0C);
  EXPECT_EQ(After({.auto_black_level = false}, "OSDBL") & 0x10, 0x10);
}

TEST_F(Settings7456, TheDeviceSaysWhichValueItTook) {
  ASSERT_OK(osd().Configure({.white_level = Percent{112},
                             .grey_level = Percent{12},
                             .blink_timing = BlinkTiming{23, 9},
                             .pixel_edge_time = Nanos(75)}));
  const Settings taken = osd().settings();
  EXPECT_EQ(taken.white_level, Percent{120});
  EXPECT_EQ(taken.grey_level, Percent{14});
  EXPECT_EQ(taken.blink_timing, (BlinkTiming{24, 8}));
  EXPECT_EQ(taken.blink_rate, BlinkRate::kSlow);
  EXPECT_EQ(taken.pixel_edge_time, Nanos(80));
  EXPECT_FALSE(taken.standby.has_value());

  rig_.Flush();
  ASSERT_OK(osd().Configure(taken));
  EXPECT_EQ(rig_.Flush(), "");
}

TEST_F(Settings7456, ABadValueChangesNothingAtAll) {
  const Settings before = osd().settings();
  for (Settings bad :
       {Settings{.offset = Offset{32, 0}}, Settings{.offset = Offset{0, -17}},
        Settings{.white_level = Percent{79}},
        Settings{.black_level = Percent{31}},
        Settings{.grey_level = Percent{-1}},
        Settings{.blink_timing = BlinkTiming{1, 4}},
        Settings{.insertion_time = Nanos(121)}}) {
    bad.visible = false;
    EXPECT_CAUSE(osd().Configure(bad), Cause::kOutOfRange);
  }
  EXPECT_CAUSE(osd().Configure({.standby = true}), Cause::kUnsupported);
  EXPECT_CAUSE(osd().Configure({.background = Background::kOutline}),
               Cause::kUnsupported);
  EXPECT_EQ(osd().settings(), before);
  EXPECT_EQ(rig_.Flush(), "");

  EXPECT_CAUSE(
      Rig("dp7456").osd().Configure({.sync_source = SyncSource::kSyncInPin}),
      Cause::kUnsupported);
}

TEST_F(Settings7456, EachRowHasItsOwnBrightness) {
  EXPECT_EQ(osd().row_brightness()->Get(0), RowLevels());
  RowBrightness& rows = *osd().row_brightness();
  ASSERT_OK(rows.Set(3, {Percent{9}, Percent{84}}));
  EXPECT_CAUSE(rows.Set(3, {Percent{20}, Percent{121}}), Cause::kOutOfRange);
  EXPECT_CAUSE(rows.Set(16, {}), Cause::kOffGrid);
  EXPECT_EQ(rows.Get(3), (RowLevels{Percent{10}, Percent{80}}));
  EXPECT_EQ(rig_.Flush(), "13 07");
}

TEST_F(Settings7456, SoftwareBlinkRewritesCellsAtTheChipsRhythm) {
  ASSERT_OK(osd().Configure(
      {.software_blink = true, .blink_timing = BlinkTiming{4, 8}}));
  osd().Put(kTopLeft, Glyph{0x123}, {.blink = true, .invert = true});
  std::string seen;
  for (int frame = 0; frame < 20; ++frame) {
    rig_.RunFrames(1);
    const Cell cell = rig_.chip().cell({0, 0});
    seen += cell == Cell{Glyph{0x123}, {.invert = true}} ? '#'
            : cell == Cell{}                             ? '.'
                                                         : '?';
  }
  EXPECT_EQ(seen, "####........####....");

  osd().Put(kTopLeft, Glyph{0x123});
  rig_.Flush();
  EXPECT_EQ(rig_.chip().cell({0, 0}), Cell{Glyph{0x123}});
}

TEST_F(Settings7456, SoftwareBlinkFollowsAChangeOfJustItsHiddenTime) {
  osd().Print(kTopLeft, "LOW", {.blink = true});
  for (const int off_fields : {4, 12}) {
    ASSERT_OK(osd().Configure(
        {.software_blink = true, .blink_timing = BlinkTiming{4, off_fields}}));
    int hidden = 0;
    for (int frame = 0; frame < 10 * (4 + off_fields); ++frame) {
      rig_.RunFrames(1);
      if (rig_.chip().screen().RowText(0).empty()) ++hidden;
    }
    EXPECT_NEAR(hidden, 10 * off_fields, 4);
  }
}

TEST_F(Settings7456, TheScreenReadsBackAsTheChipHoldsIt) {
  const Cell odd = {Glyph{0x1FF}, {.blink = true, .grey_background = true}};
  rig_.chip().CorruptCell({8, 16}, odd);
  osd().Print({8, 15}, "NOT FLUSHED");
  std::array<Cell, 2> cells;
  ASSERT_OK(osd().display_memory()->Read({8, 15}, absl::MakeSpan(cells)));
  EXPECT_EQ(cells, (std::array{Cell{}, odd}));
  EXPECT_CAUSE(osd().display_memory()->Read({15, 29}, absl::MakeSpan(cells)),
               Cause::kOffGrid);

  rig_.chip().PowerOff();
  EXPECT_CAUSE(osd().display_memory()->Read({0, 0}, absl::MakeSpan(cells)),
               Cause::kNoChip);
}

TEST(Erase, EmptiesTheChipNowOrAtVsyncWithOrWithoutMiso) {
  for (const EraseTime time : {EraseTime::kNow, EraseTime::kAtVsync}) {
    for (const bool can_read : {true, false}) {
      Rig rig("at7456e", {.bus = {.profile = {.can_read = can_read}}});
      ASSERT_OK(rig.osd().SetCharset(kAsciiCharset));
      rig.Start().osd().Print(kTopLeft, "GONE");
      rig.Flush();
      const sim::Time before = rig.clock().time();

      ASSERT_OK(rig.osd().display_memory()->Erase(time));
      EXPECT_EQ(rig.chip().memory().cells, std::vector(480, Cell{Glyph{' '}}));
      EXPECT_EQ(rig.chip().LastVsync() > before, time == EraseTime::kAtVsync);
      EXPECT_EQ(rig.Flush(), "");
    }
  }
}

TEST(Erase, DoesNotWaitForASyncThatCannotCome) {
  Rig rig("at7456e", {.model = {.video = sim::Video::kNone}});
  ASSERT_OK(
      rig.Start().osd().Configure({.sync_source = SyncSource::kVideoInput}));
  ASSERT_OK(rig.osd().display_memory()->Erase(EraseTime::kAtVsync));
}

TEST_F(Settings7456, ARawSettingIsAdoptedAndSurvivesAReset) {
  ASSERT_OK(Raw(0x02, 0x25));
  ASSERT_OK(Raw(0x00, 0x08));
  EXPECT_EQ(osd().settings().offset, (Offset{5, 0}));
  EXPECT_EQ(osd().settings().video_standard, StandardChoice::kNtsc);

  const auto resets = rig_.chip().counters().resets;
  ASSERT_OK(Raw(0x00, 0x02));
  EXPECT_EQ(rig_.chip().counters().resets, resets + 1);
  std::uint8_t value = 0;
  ASSERT_OK(osd().raw_access()->Read(0x82, value));
  EXPECT_EQ(value, 0x25);
  EXPECT_EQ(rig_.Register("VM0"), 0x08);
}

TEST_F(Settings7456, CellsChangedBehindTheDriversBackAreRewritten) {
  osd().Print(kTopLeft, "MINE");
  rig_.Flush();
  ASSERT_OK(Raw(0x04, 0x10));
  ASSERT_OK(Raw(0x05, 0x01));
  ASSERT_OK(Raw(0x06, 0x00));
  ASSERT_OK(Raw(0x07, 0x0B));
  EXPECT_EQ(rig_.chip().cell({8, 16}), (Cell{Glyph{0x0B}, {.blink = true}}));
  rig_.Flush();
  EXPECT_EQ(rig_.chip().cell({8, 16}), Cell{});

  ASSERT_OK(Raw(0x04, 0x04));
  EXPECT_EQ(rig_.chip().screen().RowText(0), "");
  rig_.Flush();
  EXPECT_EQ(rig_.chip().screen().RowText(0), "MINE");
}

TEST_F(Settings7456, ARawAddressAloneCausesNoRepaint) {
  rig_.Flush();
  ASSERT_OK(Raw(0x06, 0x10));
  EXPECT_EQ(rig_.Flush(), "");
}

TEST(RawAccess, SitsOutTheLongerStoreOfAMax7456DrivenAsADp7456) {
  Rig rig("dp7456", {.fitted = "max7456"});
  ASSERT_OK(rig.Start().osd().Configure({.visible = false}));
  ASSERT_OK(rig.osd().raw_access()->Write({0x08, 0xA0}));
  ASSERT_OK(rig.osd().Configure({.visible = true}));
  rig.Flush();
  EXPECT_TRUE(rig.chip().display_on());
}

TEST(RawAccess, RefusesWhatTheChipOrItsWiringLacks) {
  Rig rig("dp7456", {.bus = {.profile = {.can_read = false}}});
  RawAccess& raw = *rig.Start().osd().raw_access();
  rig.Flush();
  const auto before = rig.chip().registers();
  std::uint8_t value = 0;
  EXPECT_CAUSE(raw.Write({0x00, 0xC8}), Cause::kUnsupported);
  EXPECT_CAUSE(raw.Write({0x6C, 0x00}), Cause::kCannotRead);
  EXPECT_CAUSE(raw.Read(0x80, value), Cause::kCannotRead);
  EXPECT_CAUSE(raw.Read(0x00, value), Cause::kInvalidArgument);
  rig.Flush();
  EXPECT_EQ(rig.chip().registers(), before);
}

TEST_F(Settings7456, ARawAccessThatTheBusFailsSaysSoAndTheNextWorks) {
  rig_.Flush();
  std::uint8_t value = 0;
  rig_.bus().FailAfterBatches(0);
  EXPECT_CAUSE(osd().raw_access()->Read(0x82, value), Cause::kBusError);
  ASSERT_OK(osd().raw_access()->Read(0x82, value));
  EXPECT_EQ(value, 0x20);
}

TEST_F(Settings7456, RawAccessRefusesWhatWouldUpsetTheChip) {
  EXPECT_CAUSE(Raw(0x04, 0x01), Cause::kInvalidArgument);
  EXPECT_CAUSE(Raw(0x04, 0x80), Cause::kInvalidArgument);
  EXPECT_CAUSE(Raw(0x80, 0x00), Cause::kInvalidArgument);
  EXPECT_CAUSE(Raw(0x08, 0xA0), Cause::kInvalidArgument);

  // With the overlay hidden, each command gets its wait.
  ASSERT_OK(osd().Configure({.visible = false}));
  ASSERT_OK(Raw(0x09, 0x00));
  ASSERT_OK(Raw(0x0A, 0x00));
  ASSERT_OK(Raw(0x08, 0x50));
  ASSERT_OK(Raw(0x08, 0xA0));
  ASSERT_OK(Raw(0x09, 0x01));
  EXPECT_EQ(rig_.chip().stores(Glyph{0}), 1);
}

}  // namespace
}  // namespace osdkit
