// The whole firmware, with a chip's model and the gyro on its SPI port.

#include <chrono>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "sim_board.h"

extern "C" {
#include "firmware.h"
}

namespace {

using std::chrono::microseconds;
using std::chrono::seconds;
using testing::HasSubstr;

class Loop : public testing::TestWithParam<std::string> {
 protected:
  // Whatever the overlay has been through, the gyro was read on time.
  ~Loop() override {
    microseconds due{};
    int late = 0;
    for (const osdkit::sim::Time read : board_.gyro_reads) {
      if (read - due > microseconds(1)) ++late;
      due += microseconds(FIRMWARE_GYRO_PERIOD_US);
    }
    EXPECT_GT(board_.gyro_reads.size(), 1'000U);
    EXPECT_EQ(late, 0);
    EXPECT_FALSE(board_.collided);
    EXPECT_THAT(board_.osd->findings(), testing::IsEmpty());
  }

  std::string ShownAfter(osdkit::sim::Time length) {
    const osdkit::sim::Time end = board_.osd->now() + length;
    while (board_.osd->now() < end) firmware_loop();
    return board_.osd->display_on() ? board_.osd->screen().Text() : "";
  }

  SimBoard board_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Chips, Loop,
                         testing::Values("at7456e", "dp7456", "max7456",
                                         "ms6469"),
                         [](const auto& chip) { return chip.param; });

TEST_P(Loop, StartsTheChipAndFollowsTheFlight) {
  ASSERT_EQ(firmware_setup(), OSDKIT_OK);
  EXPECT_THAT(ShownAfter(seconds(3)), HasSubstr("DISARMED"));

  board_.arm_switch = true;
  board_.yaw_rate = -300;
  const std::string shown = ShownAfter(std::chrono::milliseconds(2'500));
  EXPECT_THAT(shown, HasSubstr("YAW -300"));
  EXPECT_THAT(shown, HasSubstr("00:02"));
  EXPECT_THAT(shown, testing::Not(HasSubstr("DISARMED")));
}

TEST_P(Loop, BringsThePictureBackAfterABrownOut) {
  ASSERT_EQ(firmware_setup(), OSDKIT_OK);
  const std::string before = ShownAfter(seconds(3));
  ASSERT_THAT(before, HasSubstr("16.80V"));
  board_.osd->Brownout();
  // An MS6469 cannot be asked, so it waits for the repaint.
  EXPECT_EQ(ShownAfter(seconds(GetParam() == "ms6469" ? 5 : 1)), before);
}

TEST_P(Loop, FliesOnWithAChipThatIsUnknown) {
  board_.configured_chip = "teletext";
  EXPECT_EQ(firmware_setup(), OSDKIT_UNKNOWN_CHIP);
  EXPECT_EQ(ShownAfter(seconds(1)), "");
}

}  // namespace
