// Runs the images that run.sh has built from the bundle's zip.

#include <chrono>
#include <memory>
#include <ostream>
#include <string>
#include <tuple>

#include "emulator.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/hud_font.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/fonts.h"

namespace osdkit::firmware {
namespace {

using std::chrono_literals::operator""s;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct Build {
  Processor processor;
  std::string name;
};

void PrintTo(const Build& build, std::ostream* out) {
  *out << build.name << " on " << build.processor.name;
}

// A program on its chip, which must break no rule.
struct Running {
  Running(const Build& build, const std::string& program,
          const std::string& chip_name, const sim::ModelOptions& options = {})
      : chip(sim::MakeModel(chip_name, options).value()),
        emulator(OSDKIT_IMAGES_DIR "/bundle", build.processor,
                 program + "_" + build.name, *chip) {}
  ~Running() { EXPECT_THAT(chip->findings(), IsEmpty()); }

  std::string RowAfter(sim::Time length, int row) {
    emulator.RunFor(length);
    return chip->display_on() ? chip->screen().RowText(row) : "(off)";
  }
  std::string Serial() const {
    return {emulator.output().begin(), emulator.output().end()};
  }

  std::unique_ptr<sim::ChipModel> chip;
  Emulator emulator;
};

class Sketches : public testing::TestWithParam<std::tuple<Build, std::string>> {
 protected:
  const Build build_ = std::get<Build>(GetParam());
  const std::string chip_ = std::get<std::string>(GetParam());
};

INSTANTIATE_TEST_SUITE_P(
    FromTheZip, Sketches,
    testing::Combine(testing::Values(Build{kCortexM0, "archive"},
                                     Build{kCortexM4, "archive"},
                                     Build{kCortexM4, "source"},
                                     Build{kCortexM4, "small"}),
                     testing::Values("at7456e", "dp7456", "max7456")));

TEST_P(Sketches, HelloShowsInAnyFontAndAfterABrownout) {
  for (const auto& font : {sim::FactoryOrderFont(), sim::AsciiOrderFont()}) {
    Running hello(build_, "Hello", chip_, {.font = font});
    EXPECT_EQ(hello.RowAfter(1s, 6), "         HELLO, WORLD");
    hello.chip->Brownout();
    EXPECT_EQ(hello.RowAfter(1s, 6), "         HELLO, WORLD");
  }
}

TEST_P(Sketches, HelloShowsOnAChipThatGetsItsPowerLate) {
  Running hello(build_, "Hello", chip_, {.font = sim::AsciiOrderFont()});
  hello.chip->Brownout(1s);
  EXPECT_EQ(hello.RowAfter(2s, 6), "         HELLO, WORLD");
}

TEST_P(Sketches, GaugeStoresItsIconOnce) {
  Running gauge(build_, "Gauge", chip_, {.video = sim::Video::kNtsc});
  EXPECT_THAT(gauge.RowAfter(1s, 11), EndsWith("11.3V >>>>>>----"));
  EXPECT_EQ(gauge.chip->cell({11, 2}).glyph, Glyph{0xF0});
  const GlyphBitmap& icon = gauge.chip->glyphs()[0xF0];
  EXPECT_EQ(PixelAt(icon, 0, 4), Pixel::kTransparent);
  EXPECT_EQ(PixelAt(icon, 1, 4), Pixel::kBlack);
  EXPECT_EQ(PixelAt(icon, 2, 4), Pixel::kWhite);
  EXPECT_EQ(gauge.chip->counters().nvm_stores, 1);
}

TEST_P(Sketches, ChipReportNamesWhatItFinds) {
  Running report(build_, "ChipReport", chip_);
  EXPECT_EQ(report.RowAfter(2s, 6), "        OSDKIT IS HERE");
  report.emulator.RunFor(4s);
  const bool small = build_.name == "small";
  for (const char* line :
       {"osdkit: " OSDKIT_VERSION, "start-up: ok", "rows: 16",
        small ? "driver: small" : "video: PAL",
        small ? "font: in a known order" : "font: factory",
        small ? "last display(): ok" : "last fault: ok",
        chip_ == "at7456e" ? "driven as: at7456e" : "driven as: dp7456"}) {
    EXPECT_THAT(report.Serial(), HasSubstr(line));
  }
  EXPECT_EQ(report.chip->counters().nvm_stores, 0);
}

TEST(Ms6469Sketch, ShowsItsLabelAndTheTime) {
  for (const char* build : {"archive", "source", "small"}) {
    Running sketch({kCortexM4, build}, "Ms6469", "ms6469");
    EXPECT_EQ(sketch.RowAfter(1s, 0), "CAM 1") << build;
    EXPECT_EQ(sketch.RowAfter(std::chrono::milliseconds(1'500), 11), "0:02")
        << build;
  }
}

TEST(ChipReport, SaysThatNoChipAnswers) {
  Running report({kCortexM0, "archive"}, "ChipReport", "at7456e");
  report.chip->PowerOff();
  report.emulator.RunFor(1s);
  EXPECT_THAT(report.Serial(), HasSubstr("start-up: no chip answers"));
}

TEST(ChipReport, NamesTheHudFont) {
  sim::ModelOptions options;
  for (int code = 0; code < kHudFont.size(); ++code) {
    options.font.push_back(*kHudFont.Load(code));
  }
  Running report({kCortexM0, "archive"}, "ChipReport", "at7456e", options);
  report.emulator.RunFor(1s);
  EXPECT_THAT(report.Serial(), HasSubstr("font: osdkit's HUD font"));
}

TEST(Cxx20Adapter, WorksInASketch) {
  Running sketch({kCortexM4, "source"}, "Adapter", "at7456e");
  EXPECT_EQ(sketch.RowAfter(1s, 0), "ARMED 2");
  EXPECT_EQ(sketch.Serial(), "started");
}

class OneChip : public testing::TestWithParam<Build> {};

INSTANTIATE_TEST_SUITE_P(FromTheZip, OneChip,
                         testing::Values(Build{kCortexM0, "gcc"},
                                         Build{kCortexM4, "gcc"},
                                         Build{kCortexM0, "cmake_archive"},
                                         Build{kCortexM0, "cmake_c"},
                                         Build{kCortexM0, "cmake_cxx"}));

TEST_P(OneChip, ShowsItsScreenAndRestoresItAfterABrownout) {
  Running program(GetParam(), "one_chip", "at7456e");
  EXPECT_EQ(program.RowAfter(1s, 0), "ARMED");
  EXPECT_THAT(program.emulator.reports(), testing::Each(Cause::kOk));
  program.chip->Brownout();
  EXPECT_THAT(program.RowAfter(1s, 15), EndsWith("LOW BATTERY"));
  EXPECT_TRUE(program.chip->cell({15, 29}).style.blink);
}

}  // namespace
}  // namespace osdkit::firmware
