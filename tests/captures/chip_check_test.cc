#include "osdkit/captures/chip_check.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <filesystem>
#include <string>

#include "checked.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/workloads/expectation.h"

namespace osdkit::captures {
namespace {

using std::chrono::microseconds;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr char kHasty[] =
    "1000 00 02\n"
    "11000 08 50 C0 FF\n"
    "20000 07 41\n";

TEST(ChipCheck, TracesACaptureAsItIs) {
  const Checked checked = Check(kHasty, "at7456e");
  EXPECT_THAT(checked.result.findings,
              Contains(IsError(sim::Rule::kSoftwareResetBusy)));
  EXPECT_EQ(checked.trace,
            std::string("# sclk_hz 10000000\n") + kHasty + "# end\n");
}

TEST(ChipCheck, DelaysAllLaterBytesByTheShimsWaits) {
  const Checked checked = Check(kHasty, "at7456e", {.shim = true});
  EXPECT_THAT(checked.result.findings, IsEmpty());
  EXPECT_EQ(checked.trace,
            "# sclk_hz 10000000\n"
            "1000 00 02\n"
            "106000 08 50 +30000 C0 FF\n"
            "145000 07 41\n"
            "# end\n");
  EXPECT_EQ(checked.result.shim->waits, 2);
  EXPECT_EQ(checked.result.shim->waited, microseconds(125));
}

TEST(ChipCheck, MakesRoomForTheShimsOwnSelect) {
  const Checked checked = Check(
      "# sclk_hz 1000000\n0 00 C8\n16000 07 41\n", "at7456e",
      {.shim = true, .mask_at7456e_bits = true, .auto_black_level = true});
  EXPECT_THAT(checked.trace,
              HasSubstr("1000000\n0 00 48\n16200 EC 00 6C 09\n48400 07 41\n"));
  EXPECT_EQ(checked.result.shim->masked_bytes, 1);
  EXPECT_EQ(checked.result.shim->black_level_writes, 1);
}

TEST(ChipCheck, LetsADeferredClearFinish) {
  EXPECT_THAT(Check("0 07 41 04 06", "dp7456").State().cells, IsEmpty());
}

TEST(ChipCheck, TracesWhatReachesAnMs6469AndNotWhatTheDriverSent) {
  const Checked checked = Check(
      "0 06 02 07 41 06 1D 07 42\n90000000 00 48 04 11 06 05 07 20 07 80 07 25",
      "ms6469", {.shim = true});
  EXPECT_THAT(checked.result.findings, IsEmpty());
  EXPECT_EQ(checked.result.losses->cut_cells, 1);
  EXPECT_EQ(sim::ToExpect(checked.check->chip()), "0 2 - 11\n");

  const Checked replayed = Check(checked.trace, "ms6469");
  EXPECT_THAT(replayed.result.findings, IsEmpty());
  EXPECT_EQ(replayed.State(), checked.State());
}

TEST(ChipCheck, TurnsTheDisplayOnEvenInARun) {
  const Checked checked = Check("0 04 01 07 41", "at7456e");
  checked.check->TurnDisplayOn();
  EXPECT_TRUE(checked.check->chip().display_on());
  EXPECT_EQ(sim::ToExpect(checked.check->chip()), "0 0 - 41\n");
}

class Recordings : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    const std::string path =
        std::string(OSDKIT_SHARED_DIR "/traces/") + GetParam();
    if (!std::filesystem::exists(path + ".trace")) {
      GTEST_SKIP() << "there is no " << path << ".trace";
    }
    capture_ = internal::ReadFile(path + ".trace", kCaptureFile).value();
    expected_ = workloads::LoadExpectation(path + ".expect").value();
  }

  static std::vector<std::string_view> Clones() {
    if (GetParam() == std::string_view("inav_page2")) return {"at7456e"};
    return {"at7456e", "dp7456"};
  }

  std::string capture_;
  workloads::Expectation expected_;
};

TEST_P(Recordings, LeaveTheirScreenOnAForgivingChipButBreakItsTiming) {
  const Checked checked =
      Check(capture_, "at7456e", {}, sim::Tolerance::kForgiving);
  EXPECT_EQ(checked.State(), expected_);
  EXPECT_THAT(checked.result.findings,
              Contains(IsError(sim::Rule::kDisplayOffBusy)));
}

TEST_P(Recordings, PassThroughTheShimOnEachStrictClone) {
  for (const std::string_view chip : Clones()) {
    const Checked checked = Check(capture_, chip, {.shim = true});
    EXPECT_THAT(checked.result.findings, IsEmpty()) << chip;
    EXPECT_EQ(checked.State(), expected_) << chip;

    const Checked replayed = Check(checked.trace, chip);
    EXPECT_THAT(replayed.result.findings, IsEmpty()) << chip;
    EXPECT_EQ(replayed.State(), expected_) << chip;
  }
}

// The fixed waits that each driver leaves out. All miss one after display-off.
// INAV misses one after a reset and a clear, and ArduPilot one after each of
// two clears and 512 glyph loads.
TEST_P(Recordings, AreDelayedByNoMoreThanTheFixedWaits) {
  const std::string_view driver = GetParam();
  microseconds missed(30);
  if (driver.starts_with("inav")) missed += microseconds(100 + 40);
  if (driver == "ardupilot") missed += microseconds(2 * 40 + 512 * 30);
  for (const std::string_view chip : Clones()) {
    EXPECT_LE(Check(capture_, chip, {.shim = true}).result.shim->waited,
              missed);
  }
}

TEST_P(Recordings, ShowTheirTextOnAnMs6469) {
  const Checked checked = Check(capture_, "ms6469", {.shim = true});
  EXPECT_THAT(checked.result.findings, IsEmpty());
  const sim::Screen screen = checked.check->chip().memory();
  EXPECT_THAT(
      (std::array{screen.RowText(1), screen.RowText(4), screen.RowText(6),
                  screen.RowText(8)}),
      ElementsAre("  HAL", "Z         WARN", "   MENU", "              ABCD"));
  EXPECT_GE(checked.result.losses->cut_cells, 4);
  EXPECT_EQ(checked.result.losses->stored_glyphs, 2);
}

INSTANTIATE_TEST_SUITE_P(Drivers, Recordings,
                         testing::Values("arduino", "ardupilot", "betaflight",
                                         "inav", "inav_page2", "mwosd"),
                         [](const auto& name) { return name.param; });

}  // namespace
}  // namespace osdkit::captures
