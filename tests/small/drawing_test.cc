#include <string>

#include "small_rig.h"

namespace osdkit {
namespace {

TEST(SmallDrawing, PrintsOnEveryChipWithAndWithoutABuffer) {
  for (const char* chip : kAllChips) {
    for (const Buffer buffer : kBothWays) {
      SmallRig rig(chip, {}, buffer);
      EXPECT_EQ(rig.Begin().Print(1, 2, "ALT -12.5"), OSDKIT_SMALL_OK);
      EXPECT_EQ(rig.Text(), buffer == Buffer::kNone ? "\n  ALT -12.5" : "");
      EXPECT_EQ(rig.Shown(), "\n  ALT -12.5") << chip;
      osdkit_small_clear(rig.osd());
      EXPECT_EQ(rig.Shown(), "");
      EXPECT_EQ(rig.chip().counters().nvm_stores, 0);
    }
  }
}

TEST(SmallDrawing, MarksEachCharacterThatTheFontLacksOnce) {
  SmallRig rig("dp7456");
  rig.Begin().Print(0, 0, "a%b°c🔋d\xB0.\n\xD1");
  EXPECT_EQ(rig.Shown(), "a?b?c?d?.??");
  SmallRig rom("ms6469");
  rom.Begin().Print(0, 0, "a%b°c");
  EXPECT_EQ(rom.Shown(), "A B C");
}

TEST(SmallDrawing, CutsTextOffAtTheEdge) {
  SmallRig rig("dp7456", {.video = sim::Video::kNtsc});
  rig.Begin().Print(0, 28, std::string(1'000, 'W').c_str());
  rig.Print(13, 0, "BELOW");
  rig.Print(0, 255, "RIGHT");
  EXPECT_EQ(rig.Shown(), std::string(28, ' ') + "WW");
  EXPECT_EQ(rig.chip().memory().RowText(13), "");
}

TEST(SmallDrawing, RefusesAGlyphThatTheChipLacks) {
  for (const auto& [chip, glyphs] : {std::pair("at7456e", 512),
                                     {"dp7456", 256},
                                     {"max7456", 256},
                                     {"ms6469", 127}}) {
    SmallRig rig(chip);
    EXPECT_EQ(rig.Begin().Put(0, 0, glyphs - 1, 0), OSDKIT_SMALL_OK);
    EXPECT_EQ(rig.Put(0, 0, glyphs, 0), OSDKIT_SMALL_NO_SUCH_GLYPH);
    rig.Update();
    EXPECT_EQ(rig.chip().cell({0, 0}).glyph, Glyph() + (glyphs - 1));
  }
}

TEST(SmallDrawing, ASecondPageGlyphDoesNotWrapOnALateChipWithOnePage) {
  SmallRig rig("dp7456");
  rig.Put(0, 0, 0x10B, 0);
  EXPECT_EQ(rig.Begin().Shown(), "");
}

TEST(SmallBuffer, SendsOnlyThePairsThatChangeAlsoAfterAClear) {
  for (const char* chip : {"at7456e", "ms6469"}) {
    SmallRig rig(chip);
    const auto writes_for = [&](const char* text) {
      const auto before = rig.chip().counters().cell_writes;
      osdkit_small_clear(rig.osd());
      rig.Put(0, 0, 0x21, OSDKIT_SMALL_BLINK);
      rig.Print(3, 0, text);
      // The time stands still, so nothing is repainted.
      osdkit_small_update(rig.osd(), 0);
      EXPECT_EQ(rig.chip().screen().RowText(3), text);
      return rig.chip().counters().cell_writes - before;
    };
    rig.Begin();
    EXPECT_EQ(writes_for("ALT 1234"), 10);
    EXPECT_EQ(writes_for("ALT 1234"), 0);
    EXPECT_EQ(writes_for("ALT 1235"), 2);
    EXPECT_EQ(writes_for("ALT 123"), 1);
  }
}

TEST(SmallSettings, TellsAnMs6469ItsVideoAmplitude) {
  SmallRig rig("ms6469");
  rig.port().ms6469_two_volt_video = true;
  EXPECT_EQ(rig.Begin().chip().settings().at("VPD"), 1);
}

TEST(SmallVsync, IsSetForTheLengthOfThePulse) {
  SmallRig rig("dp7456");
  bool in_vsync = false;
  EXPECT_EQ(osdkit_small_read_vsync(rig.osd(), &in_vsync),
            OSDKIT_SMALL_NO_CHIP);
  rig.Begin();
  int micros = 0;
  for (int poll = 0; poll < 2'000; ++poll) {
    const sim::Time next = rig.chip().now() + Micros(10);
    ASSERT_EQ(osdkit_small_read_vsync(rig.osd(), &in_vsync), OSDKIT_SMALL_OK);
    if (in_vsync) micros += 10;
    rig.chip().AdvanceTo(next);
  }
  EXPECT_EQ(micros, 160);
  EXPECT_EQ(
      osdkit_small_read_vsync(SmallRig("ms6469").Begin().osd(), &in_vsync),
      OSDKIT_SMALL_UNSUPPORTED);
}

}  // namespace
}  // namespace osdkit
