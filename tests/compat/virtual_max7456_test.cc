// Bytes are written as the datasheet's tables show them: "00 48" is VM0 = 48.

#include "osdkit/virtual_max7456.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <set>

#include "absl/strings/str_format.h"
#include "osdkit/ms6469.h"
#include "virtual_rig.h"

namespace osdkit::compat_test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Losses = VirtualMax7456Losses;

// A paired run, and then a flush. `dmm` holds the attribute bits.
void Show(VirtualRig& rig, Position at, std::string_view codes, int dmm = 0) {
  const int address = at.row * 30 + at.col;
  std::string text = absl::StrFormat("00 48 04 %X 05 %X 06 %X", dmm | 1,
                                     address / 256, address % 256);
  for (const char code : codes) {
    absl::StrAppendFormat(&text, " 07 %X", static_cast<std::uint8_t>(code));
  }
  rig.Send(text + " 07 FF");
  rig.Wait({});
}

std::string Row(VirtualRig& rig, int row) {
  return rig.chip().screen().RowText(row);
}

TEST(VirtualMax7456, ShowsAnOldDriversTextOnAnMs6469) {
  VirtualRig rig("ms6469");
  Show(rig, {1, 2}, "Alt 123");
  rig.Send("05 01 06 4A 04 11 / 42 / 41 / 54 / FF");
  rig.Wait({});
  EXPECT_EQ(Row(rig, 1), "  ALT 123");
  EXPECT_EQ(Row(rig, 11), "BAT");
  EXPECT_TRUE(rig.chip().cell({11, 0}).style.blink);
  EXPECT_TRUE(rig.chip().display_on());
  EXPECT_EQ(rig.max7456().losses(), Losses());
  EXPECT_THAT(rig.chip().findings(), IsEmpty());
}

TEST(VirtualMax7456, IgnoresBytesWhileItIsNotSelected) {
  VirtualRig rig("ms6469");
  rig.Send("00 48");
  rig.max7456().Transfer(0x00);
  rig.max7456().Transfer(0x40);
  EXPECT_EQ(rig.Send("80 FF"), 0x48);
}

TEST(VirtualMax7456, FollowsAPairedRunThatIsSplitAcrossSelects) {
  VirtualRig rig("ms6469");
  rig.Send("00 48 05 00 06 00 04 01 / 07 41 / 07 42 / 07 FF");
  rig.Wait({});
  EXPECT_EQ(Row(rig, 0), "AB");
}

TEST(VirtualMax7456, ReadsCodesThroughTheOldFontsCharset) {
  VirtualRig rig("ms6469", {.charset = &kFactoryCharset});
  Show(rig, {0, 0}, "\x0B\x0C\x01");
  EXPECT_EQ(Row(rig, 0), "AB1");
}

TEST(VirtualMax7456, KeepsTheChosenPartOfTheGridAndCountsTheRest) {
  VirtualRig rig("ms6469", {.origin = {4, 6}});
  Show(rig, {4, 3}, "A CDE");
  Show(rig, {15, 27}, "END");
  Show(rig, {3, 10}, "UP");
  EXPECT_EQ(Row(rig, 0), "DE");
  EXPECT_EQ(Row(rig, 11), std::string(21, ' ') + "END");
  EXPECT_EQ(rig.max7456().losses(), Losses{.cut_cells = 4});
}

TEST(VirtualMax7456, CountsWhatItCannotCarryOverOnce) {
  VirtualRig rig("ms6469");
  ASSERT_TRUE(rig.osd().SetUpkeep(kNoUpkeep).ok());
  rig.osd().SetStrictness(Strictness::kStrict);
  rig.Send("09 80 08 A0 / 10 03");
  for (int frame = 0; frame < 3; ++frame) {
    Show(rig, {0, 0}, "A\x80%B");
    Show(rig, {1, 0}, "INV", 0b0000'1000);
  }
  EXPECT_EQ(Row(rig, 0), "A  B");
  EXPECT_EQ(Row(rig, 1), "INV");
  EXPECT_EQ(rig.max7456().losses(), (Losses{.custom_glyph_cells = 1,
                                            .missing_characters = 1,
                                            .dropped_attributes = 3,
                                            .stored_glyphs = 1,
                                            .dropped_settings = 1}));
}

TEST(VirtualMax7456, ClearsHidesAndResets) {
  VirtualRig rig("ms6469");
  Show(rig, {0, 0}, "A");
  rig.Send("00 40");
  rig.Wait({});
  EXPECT_FALSE(rig.chip().display_on());
  EXPECT_EQ(Row(rig, 0), "A");
  for (const char* command : {"04 04", "04 06", "00 02"}) {
    Show(rig, {0, 0}, "A");
    rig.Send(command);
    rig.Wait({});
    EXPECT_EQ(Row(rig, 0), "") << command;
  }
  EXPECT_EQ(rig.Send("80 FF"), 0);
}

TEST(VirtualMax7456, CarriesSettingsOver) {
  VirtualRig rig("dp7456");
  rig.Send("00 38 01 F0 02 24 03 0E 0C 00 13 0F");
  rig.Wait({});
  const sim::Registers chip = rig.chip().settings();
  EXPECT_THAT((std::array{chip.at("VM0"), chip.at("VM1"), chip.at("HOS"),
                          chip.at("VOS"), chip.at("OSDM"), chip.at("RB3")}),
              ElementsAre(0x38, 0xF0, 0x24, 0x0E, 0x00, 0x0F));
  EXPECT_EQ(rig.max7456().losses(), Losses());
}

TEST(VirtualMax7456, RedrawsWhenTheGridGrows) {
  VirtualRig rig("dp7456");
  rig.Send("00 08 05 01 06 C2 07 41");
  rig.Wait({});
  EXPECT_EQ(rig.max7456().losses().cut_cells, 1);
  rig.Send("00 48");
  rig.Wait({});
  rig.Wait({});
  EXPECT_EQ(Row(rig, 15), "A");
}

TEST(VirtualMax7456, ReportsTheDevicesVideoAndEndsAWaitForVsync) {
  constexpr int kVideoBits = 0b111;
  VirtualRig ms6469("ms6469", {.standard = VideoStandard::kNtsc});
  const std::set<int> seen = {ms6469.Send("A0 FF"), ms6469.Send("A0 FF")};
  EXPECT_THAT(seen, ElementsAre(0b0000'0010, 0b0001'1010));

  VirtualRig rig("dp7456");
  EXPECT_EQ(rig.Send("00 48 A0 FF") & kVideoBits, 0b001);
  rig.chip().SetVideo(sim::Video::kNone);
  for (int frame = 0; frame < 50; ++frame) {
    rig.Wait(std::chrono::milliseconds(20));
  }
  EXPECT_EQ(rig.Send("A0 FF") & kVideoBits, 0b100);
}

TEST(VirtualMax7456, AnswersAsAMax7456AndNotAnAt7456e) {
  VirtualRig rig("ms6469");
  EXPECT_EQ(rig.Send("8C FF"), 0x1B);
  EXPECT_EQ(rig.Send("0A 40 8A FF"), 0x00);
  EXPECT_EQ(rig.Send("6C 00 EC FF"), 0x08);
  EXPECT_EQ(rig.Send("08 50 C0 FF"), kTransparentGlyph[0]);
}

TEST(VirtualMax7456, IgnoresCellsPastTheEndOfDisplayMemory) {
  VirtualRig rig("dp7456");
  Show(rig, {15, 29}, std::string(40, 'Z'));
  EXPECT_EQ(Row(rig, 15), std::string(29, ' ') + "Z");
  EXPECT_EQ(Row(rig, 0), "");
}

TEST(VirtualMax7456, LosesNothingThatWasWrittenBeforeInit) {
  sim::Board board("ms6469");
  Ms6469 osd(board.bus(), board.clock());
  VirtualMax7456 max7456(osd);
  max7456.Select();
  for (const std::uint8_t byte : Bytes{0x07, 'A'}) max7456.Transfer(byte);
  max7456.Deselect();
  EXPECT_EQ(max7456.Flush(), Cause::kNotInitialized);
  ASSERT_TRUE(osd.Init().ok());
  ASSERT_TRUE(max7456.Flush().ok());
  EXPECT_EQ(board.chip().screen().RowText(0), "A");
}

}  // namespace
}  // namespace osdkit::compat_test
