// Each backend against its strict model, through each adapter.

#include <chrono>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "make_device.h"
#include "osdkit/ascii_font.h"
#include "osdkit/install.h"
#include "osdkit/probe.h"
#include "rigs.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::testing::IsEmpty;

class BackendOnAdapter
    : public testing::TestWithParam<std::tuple<std::string_view, Adapter>> {
 protected:
  static std::string_view chip() { return std::get<0>(GetParam()); }

  OsdDevice& Connect(bool can_read = true) {
    rig = std::get<1>(GetParam()).make(wire, can_read);
    osd = MakeDevice(chip(), rig->bus(), rig->clock());
    return *osd;
  }

  void TearDown() override { EXPECT_THAT(wire.Complaints(), IsEmpty()); }

  void ExpectFramesToShow() {
    const Grid grid = osd->grid();
    for (const char letter : {'A', 'B'}) {
      std::string screen;
      for (int row = 0; row < grid.rows; ++row) {
        std::string line(static_cast<std::size_t>(grid.cols), letter);
        line[row] = '7';
        osd->Print({row, 0}, line, {.blink = row == 2});
        screen += line + "\n";
      }
      ASSERT_EQ(osd->Flush().cause(), Cause::kOk);
      EXPECT_EQ(wire.chip().screen().Text(), screen);
      rig->clock().Sleep(std::chrono::milliseconds(20));
    }
    EXPECT_TRUE(wire.chip().cell({2, 5}).style.blink);
    EXPECT_TRUE(wire.chip().display_on());
  }

  Wire wire{sim::MakeModel(chip()).value()};
  std::unique_ptr<Rig> rig;
  std::shared_ptr<OsdDevice> osd;
};

TEST_P(BackendOnAdapter, ShowsFullScreens) {
  ASSERT_EQ(Connect().Init().cause(), Cause::kOk);
  ExpectFramesToShow();
}

TEST_P(BackendOnAdapter, ShowsFullScreensOnThreeWires) {
  ASSERT_EQ(Connect(/*can_read=*/false).Init().cause(), Cause::kOk);
  ExpectFramesToShow();
}

TEST_P(BackendOnAdapter, SendsAFailedFrameWithTheNextFlush) {
  ASSERT_EQ(Connect().Init().cause(), Cause::kOk);
  osd->Print({3, 0}, "ALT 120");
  if (rig->FailNextBatch()) {
    EXPECT_EQ(osd->Flush().cause(), Cause::kBusError);
    // A chip may well object to half a command.
    wire.chip().ClearFindings();
  }
  ASSERT_EQ(osd->Flush().cause(), Cause::kOk);
  EXPECT_EQ(wire.chip().screen().RowText(3), "ALT 120");
}

using Family7456OnAdapter = BackendOnAdapter;

TEST_P(Family7456OnAdapter, IsProbed) {
  Connect();
  EXPECT_EQ(Probe(rig->bus(), rig->clock()).chip,
            chip() == "at7456e" ? ProbedChip::kAt7456e
                                : ProbedChip::kDp7456OrMax7456);
}

TEST_P(Family7456OnAdapter, InstallsAFont) {
  ASSERT_EQ(Connect().Init().cause(), Cause::kOk);
  ASSERT_EQ(InstallFont(*osd, kAsciiFont).cause(), Cause::kOk);
  osd->Print({1, 0}, "{Hello} #1");
  ASSERT_EQ(osd->Flush().cause(), Cause::kOk);
  EXPECT_EQ(wire.chip().screen().RowText(1), "{Hello} #1");
}

std::string NameOf(
    const testing::TestParamInfo<BackendOnAdapter::ParamType>& info) {
  const auto& [chip, adapter] = info.param;
  return std::string(chip) + "_" + std::string(adapter.name);
}

INSTANTIATE_TEST_SUITE_P(Every, BackendOnAdapter,
                         testing::Combine(testing::ValuesIn(sim::ModelNames()),
                                          testing::ValuesIn(AllAdapters())),
                         NameOf);
INSTANTIATE_TEST_SUITE_P(Every, Family7456OnAdapter,
                         testing::Combine(testing::Values("at7456e", "dp7456",
                                                          "max7456"),
                                          testing::ValuesIn(AllAdapters())),
                         NameOf);

}  // namespace
}  // namespace osdkit::test
