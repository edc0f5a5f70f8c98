// Runs the product on each chip that the factory may fit, simulated.

#include <string_view>

#include "board.h"
#include "gauge.h"
#include "gmock/gmock.h"
#include "osdkit/sim/board.h"

namespace two_vendors {
namespace {

using ::testing::IsEmpty;

// Returns the screen of a product that has `chip` fitted.
osdkit::sim::Screen RunOn(std::string_view chip, Strap strap) {
  osdkit::sim::Board board(chip);
  FittedOsd osd;
  const osdkit::Status started =
      StartOsd(osd, strap, board.bus(), board.clock());
  EXPECT_TRUE(started.ok()) << started.message();
  if (osd) {
    EXPECT_EQ(osd->capabilities().name, chip);
    EXPECT_TRUE(ShowGauge(*osd, {.cable_cm = 1234, .battery_percent = 9}).ok());
  }
  EXPECT_THAT(board.chip().findings(), IsEmpty());
  return board.chip().screen();
}

TEST(TwoVendors, AProbeFindsEither7456) {
  for (const std::string_view chip : {"at7456e", "dp7456"}) {
    const osdkit::sim::Screen screen = RunOn(chip, Strap::k7456);
    EXPECT_EQ(screen.RowText(0), "Cable 12.34m            Batt 9") << chip;
    EXPECT_EQ(screen.RowText(15), "           Recharge") << chip;
  }
}

TEST(TwoVendors, TheStrapSelectsTheMs6469) {
  const osdkit::sim::Screen screen = RunOn("ms6469", Strap::kMs6469);
  EXPECT_EQ(screen.RowText(0), "CABLE 12.34M      BATT 9");
  EXPECT_EQ(screen.RowText(11), "        RECHARGE");
}

TEST(TwoVendors, AChipWithoutPowerIsFoundByALaterTry) {
  osdkit::sim::Board board("dp7456");
  FittedOsd osd;
  board.chip().PowerOff();
  EXPECT_EQ(StartOsd(osd, Strap::k7456, board.bus(), board.clock()).cause(),
            osdkit::Cause::kNoChip);
  EXPECT_FALSE(osd);

  board.chip().PowerOn();
  EXPECT_TRUE(StartOsd(osd, Strap::k7456, board.bus(), board.clock()).ok());
}

}  // namespace
}  // namespace two_vendors
