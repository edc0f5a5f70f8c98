#include <cstdint>
#include <string>

#include "explain.h"
#include "gtest/gtest-spi.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "osdkit/known_chips.h"
#include "osdkit/mock.h"
#include "osdkit/text.h"

namespace osdkit::mock {
namespace {

using testing::_;
using testing::ElementsAre;
using testing::Eq;
using testing::HasSubstr;
using testing::NiceMock;
using testing::PrintToString;
using testing::Return;
using testing::StrictMock;

TEST(MockDevice, ExpectsPrintAsItIsCalled) {
  StrictMock<MockOsdDevice> mock;
  const testing::InSequence in_order;
  EXPECT_CALL(mock, Print(kTopLeft, "ALT 12"));
  EXPECT_CALL(mock, Print({3, 4}, "LOW", {.blink = true}));
  EXPECT_CALL(mock, Print(Position{3, 4}, HasSubstr("O"), kBlink));
  EXPECT_CALL(mock, Print({3, 4}, _, _));
  EXPECT_CALL(mock, Print(_, std::string("A")));
  EXPECT_CALL(mock, Print(Eq(kCenter), "B", {.blink = true}));
  EXPECT_CALL(mock, Print(_, _, _));
  EXPECT_CALL(mock, Print).WillOnce(Return(DrawResult{.clipped = 2}));

  OsdDevice& osd = mock;
  osd.Print(kTopLeft, Text("ALT ", 12));
  for (int i = 0; i < 3; ++i) osd.Print({3, 4}, "LOW", kBlink);
  mock.Print(kCenter, "A");
  for (int i = 0; i < 2; ++i) osd.Print(kCenter, "B", kBlink);
  EXPECT_EQ(osd.Print(kCenter, "C").clipped, 2);
}

TEST(MockDevice, ExpectsPutAsItIsCalled) {
  StrictMock<MockOsdDevice> osd;
  const Glyph pair[] = {Glyph{1}, Glyph{2}};
  const testing::InSequence in_order;
  EXPECT_CALL(osd, Put(kTopLeft, Glyph{7}));
  EXPECT_CALL(osd, Put(_, Glyph{7}, _));
  EXPECT_CALL(osd, Put({1, 2}, pair, {.blink = true}));
  EXPECT_CALL(osd, Put({1, 2}, ElementsAre(Glyph{1}, _), _));
  EXPECT_CALL(osd, Put(_, _, kBlink));
  EXPECT_CALL(osd, Put);

  for (int i = 0; i < 2; ++i) osd.Put(kTopLeft, Glyph{7});
  for (int i = 0; i < 4; ++i) osd.Put({1, 2}, pair, kBlink);
}

TEST(MockDevice, AnExpectationWithoutAStyleAsksForNone) {
  StrictMock<MockOsdDevice> osd;
  EXPECT_CALL(osd, Print(kTopLeft, "LOW"));
  EXPECT_CALL(osd, Put(kTopLeft, Glyph{7}));
  EXPECT_NONFATAL_FAILURE(osd.Print(kTopLeft, "LOW", kBlink),
                          "kTopLeft, \"LOW\", blink)");
  EXPECT_NONFATAL_FAILURE(osd.Put(kTopLeft, Glyph{8}), "{ glyph 08 }, plain)");
  osd.Print(kTopLeft, "LOW");
  osd.Put(kTopLeft, Glyph{7});
}

TEST(MockDevice, IsARunningChipByDefault) {
  for (const Capabilities& chip : KnownChips()) {
    NiceMock<MockOsdDevice> osd(chip, DeviceOptions{VideoStandard::kNtsc});
    EXPECT_EQ(osd.capabilities(), chip);
    EXPECT_EQ(osd.grid(), chip.ntsc_grid);
    EXPECT_EQ(osd.charset().Find('A'), chip.factory_charset->Find('A'));
    EXPECT_EQ(osd.Init(), Cause::kOk);
    EXPECT_EQ(osd.Print(kTopLeft, "A"), DrawResult());
    EXPECT_EQ(osd.Flush(), Cause::kOk);
    EXPECT_TRUE(osd.Step(Micros(100)).done);
    EXPECT_EQ(osd.health().state, ChipState::kRunning);
    EXPECT_EQ(osd.TakeEvents(), Events());
    EXPECT_EQ(osd.Configure({.visible = false}), Cause::kOk);
    EXPECT_EQ(osd.settings().visible, false);
    EXPECT_EQ(osd.glyph_memory() != nullptr, chip.Has(Feature::kGlyphMemory));
    EXPECT_EQ(osd.row_sizes() != nullptr, chip.Has(Feature::kRowSize));
  }
}

TEST(MockDevice, HandsOutMockFacets) {
  NiceMock<MockOsdDevice> osd("at7456e", DeviceOptions{VideoStandard::kNtsc});
  EXPECT_EQ(osd.video_input()->status().input, VideoStandard::kNtsc);
  EXPECT_EQ(osd.row_brightness()->Get(0), RowLevels());
  EXPECT_EQ(osd.facets().row_sizes.Get(0), RowSize::kNormal);
  EXPECT_EQ(osd.display_memory()->Erase(EraseTime::kNow), Cause::kOk);
  std::uint8_t value = 1;
  EXPECT_EQ(osd.raw_access()->Read(0x80, value), Cause::kOk);
  EXPECT_EQ(value, 0);

  int reports = 0;
  EXPECT_EQ(InstallFont(osd, kAsciiFont, {}, [&](auto) { ++reports; }),
            Cause::kOk);
  EXPECT_EQ(reports, 1);
  EXPECT_EQ(&osd.charset(), kAsciiFont.charset());

  EXPECT_CALL(osd.facets().glyph_memory, Finish)
      .WillOnce(Return(Cause::kVerifyFailed));
  EXPECT_EQ(InstallFont(osd, kAsciiFont), Cause::kVerifyFailed);
}

TEST(MockDevice, TakesASetFontThatFits) {
  NiceMock<MockOsdDevice> osd("dp7456");
  EXPECT_CALL(osd.facets().glyph_memory, BeginLastingInstall(kAsciiFont));
  const GlyphBitmap glyphs[2] = {};
  EXPECT_EQ(SetFont(osd, Font(glyphs, Glyph{255})), Cause::kFontTooLarge);
  EXPECT_EQ(SetFont(osd, kAsciiFont), Cause::kOk);
  EXPECT_EQ(&osd.charset(), kAsciiFont.charset());
}

TEST(MockDevice, DelegatesToTheFake) {
  NiceMock<MockOsdDevice> osd("ms6469");
  FakeOsdDevice& fake = osd.DelegateToFake();
  EXPECT_CALL(osd, Flush)
      .WillOnce(Return(Cause::kTimeout))
      .WillOnce(testing::DoDefault());

  EXPECT_EQ(osd.Print({0, 22}, "ARMED").clipped, 3);
  osd.Put({1, 0}, Glyph{0x30});
  EXPECT_EQ(osd.Flush(), Cause::kTimeout);
  EXPECT_THAT(fake, IsBlank());
  EXPECT_EQ(osd.Flush(), Cause::kOk);
  EXPECT_THAT(fake, ShowsTextAt(kTopRight, "AR"));
  EXPECT_THAT(fake, ShowsGlyphAt({1, 0}, Glyph{0x30}));
  EXPECT_EQ(osd.row_sizes(), fake.row_sizes());

  osd.Clear();
  osd.Present();
  EXPECT_TRUE(osd.Step(kUnlimited).done);
  EXPECT_THAT(fake, IsBlank());
}

TEST(MockDevice, DelegatesToAnyDevice) {
  SimulatedOsdDevice real("dp7456");
  NiceMock<MockOsdDevice> osd;
  osd.DelegateTo(real);
  EXPECT_EQ(osd.capabilities().name, "dp7456");
  real.SetFault(Fault::kNoPower);
  EXPECT_EQ(osd.Init(), Cause::kNoChip);
  EXPECT_EQ(osd.health().state, ChipState::kMissing);
}

TEST(MockPorts, TheBusSucceedsAndReadsZeros) {
  NiceMock<MockBus> bus(BusProfile{.clock = Megahertz(2)});
  std::uint8_t bytes[] = {0xA0, 0xFF};
  const Burst bursts[] = {{.tx = {bytes, 1}},
                          {.tx = {bytes + 1, 1}, .rx = bytes}};
  const Batch batch = {bursts};
  EXPECT_EQ(PrintToString(batch), "A0 / FF / at 1 MHz");
  EXPECT_THAT(batch, testing::Not(Sends(ElementsAre(0xA0))));

  EXPECT_CALL(bus, Start(Sends(ElementsAre(0xA0, 0xFF))));
  EXPECT_EQ(bus.Start(batch), Cause::kOk);
  EXPECT_EQ(bus.Poll(), Status());
  EXPECT_EQ(bytes[0], 0);
  EXPECT_EQ(bus.profile().clock, Megahertz(2));
}

TEST(MockPorts, TheClockAdvancesAsItSleeps) {
  NiceMock<MockClock> clock(Instant{10});
  clock.Sleep(Micros(5));
  EXPECT_EQ(clock.Now(), Instant{15});
}

TEST(Printers, WriteCellsAndPlacesAsCodeDoes) {
  EXPECT_EQ(PrintToString(Cell{Glyph{0x1A0}, {.blink = true, .invert = true}}),
            "glyph 1A0 (blink invert)");
  EXPECT_EQ(PrintToString(Cell{Glyph{5}}), "glyph 05");
  EXPECT_EQ(PrintToString(Place(3, -4)), "{3, -4}");
  EXPECT_EQ(PrintToString(kTopRight.Down(1).Left(2)),
            "kTopRight.Down(1).Left(2)");
  EXPECT_EQ(PrintToString(kCenter.Aligned(Horizontal::kRight)),
            "kCenter.Aligned(kRight)");
  EXPECT_EQ(PrintToString(Grid{10, 24, 0b101}),
            "10 rows of 24, double size: 0 2");

  Screen screen({1, 3}, kAsciiCharset);
  screen.Set({0, 1}, {Glyph{'A'}, kBlink});
  EXPECT_EQ(PrintToString(screen),
            "\n+---+\n| A |\n+---+\nrow 0 col 1 blink\n");
}

TEST(Printers, NameCausesAndResults) {
  EXPECT_EQ(PrintToString(Status()), "Ok");
  EXPECT_EQ(PrintToString(Status(Cause::kBusError, "unplugged")),
            "BusError (unplugged)");
  EXPECT_EQ(
      PrintToString(DrawResult{.clipped = 2, .missing = 1, .dropped = kBlink}),
      "Ok, 2 clipped, 1 missing, dropped blink");
  EXPECT_EQ(PrintToString(StepResult{.wait = Micros(40)}),
            "Ok, not done, wait 40 us");
  EXPECT_EQ(PrintToString(Events{.video_lost = true, .recovered = true}),
            "video_lost recovered");
  EXPECT_EQ(PrintToString(VideoStatus()), "nothing in, PAL out");
  EXPECT_EQ(PrintToString(Health{.state = ChipState::kMissing,
                                 .last_fault = Cause::kNoChip,
                                 .failed_checks = 3}),
            "kMissing, last fault NoChip, 0 bus errors, 3 failed checks, "
            "0 recoveries");
}

TEST(Printers, SpellOutTheArgumentsOfMockedCalls) {
  EXPECT_EQ(PrintToString(Strictness::kStrict), "kStrict");
  EXPECT_EQ(PrintToString(RowSize::kDouble), "kDouble");
  EXPECT_EQ(PrintToString(RowLevels{.black = {10}, .white = {90}}),
            "black 10%, white 90%");
  EXPECT_EQ(PrintToString(Upkeep()),
            "check every 20000 us, repaint in 4400000 us");
  EXPECT_EQ(PrintToString(Instant{7}), "7 us");
}

TEST(Printers, ListCapabilitiesAndSettings) {
  EXPECT_EQ(
      PrintToString(*FindChip("ms6469")),
      "ms6469: PAL 12 rows of 24, NTSC 12 rows of 24, 128 glyphs "
      "(1 reserved), kMs6469Charset, 500 kHz, {blink, row_size, standby}");
  EXPECT_EQ(PrintToString(Settings{.visible = false,
                                   .offset = Offset{1, -2},
                                   .blink_rate = static_cast<BlinkRate>(9),
                                   .white_level = Percent{90},
                                   .sync_source = SyncSource::kInternal,
                                   .insertion_time = Nanos(35)}),
            "{visible = false, offset = 1 right and -2 down, blink_rate = "
            "invalid (9), white_level = 90%, sync_source = kInternal, "
            "insertion_time = 35 ns}");
}

}  // namespace
}  // namespace osdkit::mock
