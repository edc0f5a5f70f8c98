// The layer for firmware that draws its own glyph codes, on each 7456's model.

#include <cstdint>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "sim_board.h"

extern "C" {
#include "board.h"
#include "display_port.h"
}

namespace {

using osdkit::GlyphBitmap;

class DisplayPort : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { ASSERT_TRUE(display_port_open()); }
  ~DisplayPort() override {
    EXPECT_THAT(chip().findings(), testing::IsEmpty());
  }

  osdkit::sim::ChipModel& chip() const { return *board_.osd; }
  int CodeAt(int x, int y) const { return CodeOf(chip().cell({y, x}).glyph); }

  // As a scheduler would.
  static void RunFor(int milliseconds) {
    for (int step = 0; step < 2 * milliseconds; ++step) {
      display_port_send(200);
      board_delay_us(500);
    }
  }

  static void DrawMenu() {
    display_port_clear();
    for (int y = 0; y < display_port_rows(); ++y) {
      display_port_write(2, y, "RATEPROFILE_1_>", false);
    }
    display_port_end_frame();
  }

  SimBoard board_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Chips, DisplayPort,
                         testing::Values("at7456e", "dp7456", "max7456"),
                         [](const auto& chip) { return chip.param; });

TEST_P(DisplayPort, ShowsAndReadsBackCodesThatAreNoText) {
  display_port_write(1, 2,
                     "\x90"
                     "12V",
                     true);
  std::uint16_t code = 0;
  ASSERT_TRUE(display_port_read(1, 2, &code));
  EXPECT_EQ(code, 0x90);
  RunFor(5);
  EXPECT_EQ(CodeAt(1, 2), 0x90);
  EXPECT_EQ(CodeAt(4, 2), 'V');
  EXPECT_TRUE(chip().cell({2, 4}).style.blink);
}

TEST_P(DisplayPort, SendsAMenuInAFewTransfers) {
  board_.dma_transfers = 0;
  DrawMenu();
  while (!display_port_send(200)) board_delay_us(200);
  EXPECT_EQ(CodeAt(16, 15), '>');
  EXPECT_LE(board_.dma_transfers, 10);
}

TEST_P(DisplayPort, RedrawsAScreenThatNoiseHasChanged) {
  DrawMenu();
  RunFor(20);
  const std::string before = chip().screen().Text();
  chip().Scramble(1);
  display_port_redraw();
  RunFor(20);
  EXPECT_EQ(chip().screen().Text(), before);
}

TEST_P(DisplayPort, KeepsTheOverlayOffForAWholeFont) {
  GlyphBitmap bitmap;
  for (int code = 0; code < 256; ++code) {
    bitmap.fill(code == ' ' ? 0x55 : static_cast<std::uint8_t>(code & 0xAA));
    ASSERT_TRUE(display_port_write_glyph(static_cast<std::uint16_t>(code),
                                         bitmap.data()));
    RunFor(10);
    ASSERT_FALSE(chip().display_on()) << code;
  }
  RunFor(1'100);
  EXPECT_TRUE(chip().display_on());
  ASSERT_TRUE(display_port_read_glyph(0x82, bitmap.data()));
  EXPECT_THAT(bitmap, testing::Each(0x82));
  EXPECT_TRUE(chip().display_on());
}

TEST_P(DisplayPort, WritesOnlyInBlankingOnceAsked) {
  ASSERT_TRUE(display_port_write_in_blanking());
  const auto before = chip().counters().writes_outside_blanking;
  DrawMenu();
  RunFor(200);
  EXPECT_EQ(CodeAt(16, 15), '>');
  EXPECT_EQ(chip().counters().writes_outside_blanking, before);
}

TEST_P(DisplayPort, SeesVerticalSyncForAHundredthOfTheTime) {
  int seen = 0;
  for (int look = 0; look < 2'000; ++look) {
    seen += display_port_in_vsync() ? 1 : 0;
    board_delay_us(37);
  }
  EXPECT_THAT(seen, testing::AllOf(testing::Gt(5), testing::Lt(40)));
}

}  // namespace
