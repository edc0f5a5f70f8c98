// What the models show.

#include "osdkit/sim/image.h"

#include <png.h>

#include <algorithm>
#include <map>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "scratch.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;
using testing::ElementsAre;

constexpr int kVideo = -1;

int LevelAt(Host& host, int x, int y, BlinkPhase phase = BlinkPhase::kShown) {
  return host->overlay(phase).At(x, y).value_or(Percent{kVideo}).value;
}

// The levels of the first cell of a 7456 whose glyph 1 starts each line with a
// white, a black and a transparent pixel.
class Overlay7456 : public testing::Test {
 protected:
  static constexpr int kLeft = 12;
  static constexpr int kTop = 6;

  void SetUp() override { host_.Send("EC FF 6C 09 07 01 00 48 +10000"); }

  std::vector<int> Levels(BlinkPhase phase = BlinkPhase::kShown) {
    return {LevelAt(host_, kLeft, kTop, phase),
            LevelAt(host_, kLeft + 1, kTop, phase),
            LevelAt(host_, kLeft + 2, kTop, phase)};
  }

  Host host_{"at7456e", {.font = {kTransparentGlyph, Filled(0b10'00'01'11)}}};
};

TEST_F(Overlay7456, ShowsEachAttribute) {
  EXPECT_THAT(Levels(), ElementsAre(100, 0, kVideo));
  host_.Send("04 08 07 01");
  EXPECT_THAT(Levels(), ElementsAre(0, 100, kVideo));
  host_.Send("04 30 07 01");
  EXPECT_THAT(Levels(), ElementsAre(100, 0, 28));
  EXPECT_THAT(Levels(BlinkPhase::kHidden), testing::Each(kVideo));
  host_->SetQuirks({.blink_shows_nothing = true});
  EXPECT_THAT(Levels(), testing::Each(kVideo));
}

TEST_F(Overlay7456, ShowsRowBrightnessBackgroundAndBlackLevel) {
  host_.Send("10 0C 01 F7");
  EXPECT_THAT(Levels(), ElementsAre(120, 30, 49));
  host_.Send("10 07 6C 19");
  EXPECT_THAT(Levels(), ElementsAre(84, 14, 49));
}

TEST_F(Overlay7456, MovesWithHosAndVos) {
  host_.Send("02 3F 03 1F");
  EXPECT_EQ(LevelAt(host_, kLeft + 31, kTop + 15), 100);
  EXPECT_EQ(LevelAt(host_, kLeft + 30, kTop + 15), kVideo);
  EXPECT_EQ(LevelAt(host_, kLeft + 31, kTop + 14), kVideo);
}

TEST_F(Overlay7456, BlinksByTheTimeAndDutyOfVm1) {
  host_.Send("04 10 07 01 01 46");
  int shown = 0;
  for (int field = 0; field < 16; ++field) {
    host_.Wait(20ms);
    if (LevelAt(host_, kLeft, kTop, BlinkPhase::kCurrent) == 100) ++shown;
  }
  EXPECT_EQ(shown, 4);
}

TEST_F(Overlay7456, FollowsTheTableOfSyncModes) {
  host_.Send("00 78");
  EXPECT_THAT(Levels(), ElementsAre(100, 0, 28));
  host_->SetVideo(Video::kNone);
  host_.Send("00 48");
  EXPECT_THAT(Levels(), ElementsAre(100, 0, 28));
  host_.Send("00 68");
  EXPECT_THAT(Levels(), testing::Each(0));
  host_->SetVideo(Video::kNtsc);
  EXPECT_EQ(host_->overlay(BlinkPhase::kShown).height(), Overlay::kNtscHeight);
  host_.Send("00 49");
  EXPECT_THAT(Levels(), testing::Each(0)) << "the video buffer is off";
}

TEST_F(Overlay7456, CanAppearAtTheNextVsync) {
  host_.Send("00 44 +30000 00 4C +10000");
  EXPECT_THAT(Levels(), testing::Each(kVideo));
  host_.WaitForVsync();
  EXPECT_THAT(Levels(), ElementsAre(100, 0, kVideo));
}

TEST_F(Overlay7456, SlowerEdgesBlurThePicture) {
  const auto black_after_white = [this](const char* osdm) {
    host_.Send(osdm);
    return Render(*host_).At(2 * (kLeft + 1), 2 * kTop).red;
  };
  EXPECT_LT(black_after_white("0C 00"), 20);
  EXPECT_GT(black_after_white("0C 28"), 80);
}

// The levels, and the box of white pixels, of an MS6469 that shows one "8".
class OverlayMs6469 : public testing::Test {
 protected:
  struct Look {
    std::map<int, int> pixels_by_level;
    int left = Overlay::kWidth;
    int top = Overlay::kPalHeight;
  };

  void SetUp() override {
    host_.Send(std::string(kModeWords) + "80 C5 +2000 1D +2000 C2 08");
  }

  Look After(const std::string& script, BlinkPhase phase = BlinkPhase::kShown) {
    host_.Send("+100000 " + script);
    const Overlay overlay = host_->overlay(phase);
    Look look;
    for (int y = 0; y < overlay.height(); ++y) {
      for (int x = 0; x < Overlay::kWidth; ++x) {
        const std::optional<Percent> level = overlay.At(x, y);
        if (!level) continue;
        ++look.pixels_by_level[level->value];
        look.left = std::min(look.left, x);
        look.top = std::min(look.top, y);
      }
    }
    return look;
  }

  Host host_{"ms6469"};
};

TEST_F(OverlayMs6469, ShowsTheFourBackgrounds) {
  Look none = After("30");
  const int white = none.pixels_by_level[75];
  EXPECT_GT(white, 20);
  EXPECT_EQ(none.pixels_by_level[0], 0);
  EXPECT_THAT(After("32").pixels_by_level[0],
              testing::AllOf(testing::Gt(20), testing::Lt(12 * 18 - white)));
  EXPECT_EQ(After("34").pixels_by_level[0], 12 * 18 - white);
  EXPECT_EQ(After("36").pixels_by_level[0], 384 * 300 - white);
}

TEST_F(OverlayMs6469, ShowsLevelSizePositionBlinkAndStandby) {
  Look first = After("");
  const Look moved = After("80 E7");
  EXPECT_EQ(moved.left - first.left, 2 * 12);
  EXPECT_EQ(moved.top - first.top, 9);
  EXPECT_EQ(After("90 07 +2000 98 40").pixels_by_level[90],
            4 * first.pixels_by_level[75]);
  EXPECT_TRUE(After("", BlinkPhase::kHidden).pixels_by_level.empty());
  EXPECT_FALSE(After("1C", BlinkPhase::kHidden).pixels_by_level.empty());
  EXPECT_TRUE(After("18").pixels_by_level.empty());
}

TEST(PictureTest, APngDecodesToTheSamePixels) {
  const Image small = {2, 1, {{1, 2, 3}, {4, 5, 6}}};
  const Image sheet = SideBySide(
      {{Render(Overlay(20)), "A caption"}, {small, "too long to fit"}});
  const test::Scratch folder;
  const std::string path = folder.Path("sheet.png");
  ASSERT_TRUE(WritePng(sheet, path).ok());

  png_image png = {.version = PNG_IMAGE_VERSION};
  ASSERT_TRUE(png_image_begin_read_from_file(&png, path.c_str()));
  Image decoded = {
      static_cast<int>(png.width), static_cast<int>(png.height), {}};
  decoded.pixels.resize(sheet.pixels.size());
  ASSERT_EQ(PNG_IMAGE_SIZE(png), sheet.pixels.size() * sizeof(Color));
  ASSERT_TRUE(png_image_finish_read(&png, {}, decoded.pixels.data(), 0, {}));
  EXPECT_TRUE(decoded == sheet);
  EXPECT_EQ(
      std::count(sheet.pixels.begin(), sheet.pixels.end(), Color{4, 5, 6}), 1);
}

TEST(PictureTest, RefusesAPictureWithoutItsPixels) {
  EXPECT_FALSE(WritePng({2, 2, {}}, testing::TempDir() + "unused.png").ok());
}

}  // namespace
}  // namespace osdkit::sim
