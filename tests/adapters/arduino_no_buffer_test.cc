// The class of Osdkit.h with OSDKIT_NO_BUFFER.

#include "osdkit/sim/fonts.h"
#include "sketch.h"

namespace osdkit::test {
namespace {

static_assert(sizeof(Osdkit) < 256);

TEST(ArduinoClassWithoutBuffer, PrintsAtOnceAndSaysWhenToDrawAgain) {
  Sketch sketch("dp7456", {.font = sim::AsciiOrderFont()});
  ASSERT_TRUE(sketch.osd.begin());
  for (int life = 0; life < 2; ++life) {
    EXPECT_TRUE(sketch.osd.needsRedraw());
    sketch.osd.clear();
    sketch.osd.print("CAM 1");
    EXPECT_EQ(sketch.wire.chip().screen().RowText(0), "CAM 1");
    for (int frame = 0; frame < 300; ++frame, delay(20)) sketch.osd.display();
    EXPECT_FALSE(sketch.osd.needsRedraw());
    sketch.wire.chip().Brownout();
    delay(60);
    EXPECT_EQ(sketch.Shown().RowText(0), "");
  }
}

}  // namespace
}  // namespace osdkit::test
