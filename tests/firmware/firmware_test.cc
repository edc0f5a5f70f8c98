// Runs the images that `./dev firmware` has built into OSDKIT_IMAGES_DIR.

#include <chrono>
#include <memory>
#include <ostream>
#include <string>
#include <tuple>

#include "emulator.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::firmware {

void PrintTo(const Processor& processor, std::ostream* out) {
  *out << processor.name;
}

namespace {

using std::chrono_literals::operator""s;
using ::testing::Each;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct Program {
  const char* image;
  const char* chip;
};

void PrintTo(const Program& program, std::ostream* out) {
  *out << program.image << " on " << program.chip;
}

class Firmware : public testing::TestWithParam<std::tuple<Processor, Program>> {
 protected:
  void ExpectWholeScreen() const {
    const sim::Screen screen = chip_->screen();
    const int bottom = screen.grid.rows - 1;
    EXPECT_TRUE(chip_->display_on());
    EXPECT_EQ(screen.RowText(0), "ARMED");
    // The MS6469 draws the letter O with its zero.
    EXPECT_THAT(screen.RowText(bottom), EndsWith("W BATTERY"));
    EXPECT_TRUE(screen.At({bottom, screen.grid.cols - 1}).style.blink);
    EXPECT_THAT(chip_->findings(), IsEmpty());
  }

  const Program program_ = std::get<Program>(GetParam());
  const std::unique_ptr<sim::ChipModel> chip_ =
      sim::MakeModel(program_.chip).value();
  Emulator emulator_{OSDKIT_IMAGES_DIR, std::get<Processor>(GetParam()),
                     program_.image, *chip_};
};

TEST_P(Firmware, ShowsItsScreenAndRestoresItAfterABrownout) {
  emulator_.RunFor(2s);
  ExpectWholeScreen();
  EXPECT_THAT(emulator_.reports(), Each(Cause::kOk));
  if (std::string(program_.image) == "any_chip") {
    EXPECT_THAT(chip_->screen().Text(), HasSubstr("14.02V"));
    EXPECT_GT(chip_->counters().nvm_stores, 0);
  }

  const sim::Screen before = chip_->screen();
  chip_->Brownout();
  ASSERT_FALSE(chip_->display_on());
  emulator_.RunFor(chip_->name() == "ms6469" ? 5s : 1s);
  ExpectWholeScreen();
  EXPECT_EQ(chip_->screen().Text(), before.Text());
  EXPECT_EQ(emulator_.reports().back(), Cause::kOk);
}

constexpr Program kPrograms[] = {
    {"at7456e", "at7456e"},   {"at7456e_minimal", "at7456e"},
    {"dp7456", "dp7456"},     {"dp7456_minimal", "dp7456"},
    {"max7456", "max7456"},   {"max7456_minimal", "max7456"},
    {"ms6469", "ms6469"},     {"ms6469_minimal", "ms6469"},
    {"any_chip", "at7456e"},  {"any_chip", "dp7456"},
    {"at7456e_c", "at7456e"},
};

INSTANTIATE_TEST_SUITE_P(UnderQemu, Firmware,
                         testing::Combine(testing::Values(kCortexM0, kCortexM4),
                                          testing::ValuesIn(kPrograms)));

}  // namespace
}  // namespace osdkit::firmware
