extern "C" {
#include "manual.h"
}

#include <vector>

#include "gtest/gtest.h"
#include "osdkit/mock/simulated_osd_device.h"
#include "osdkit/sim/fonts.h"

namespace osdkit::mock {
namespace {

TEST(CManual, ChangesTwoSettings) {
  SimulatedOsdDevice osd("dp7456");
  EXPECT_EQ(manual_configure(CHandle(osd)), OSDKIT_OK);
  EXPECT_EQ(osd.settings().white_level, Percent{90});
  EXPECT_EQ(osd.settings().offset, (Offset{4, -2}));
}

TEST(CManual, PrintsInAFontOfTheUsersOwn) {
  const std::vector<GlyphBitmap> font = sim::AsciiOrderFont();
  SimulatedOsdDevice osd("dp7456");
  EXPECT_EQ(manual_set_font(CHandle(osd), font.data()), OSDKIT_OK);
  osdkit_print(CHandle(osd), osdkit_cell(0, 0), "full🔋", OSDKIT_PLAIN);
  EXPECT_EQ(osdkit_flush(CHandle(osd)), OSDKIT_OK);
  EXPECT_TRUE(osd.board().chip().screen().RowText(0).starts_with("FULL"));
  EXPECT_EQ(osd.board().chip().cell({0, 4}).glyph, Glyph{0x90});
}

}  // namespace
}  // namespace osdkit::mock
