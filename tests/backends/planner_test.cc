// The bytes that a 7456 flush sends.

#include <vector>

#include "gmock/gmock.h"
#include "rig.h"

namespace osdkit {
namespace {

using ::testing::HasSubstr;

const RigOptions kLinux = {.bus = {.profile = sim::kLinuxBus}};

// A chip whose DMM and DMAH the driver knows to be zero.
class WarmRig {
 public:
  explicit WarmRig(const RigOptions& options = {}) : rig_("at7456e", options) {
    rig_.Start().osd().Put({3, 0}, Glyph{1}, {.blink = true});
    rig_.Flush();
    rig_.osd().Put({3, 0}, Glyph{0});
    rig_.Flush();
  }

  Rig* operator->() { return &rig_; }
  void Put(Place place, const std::vector<int>& codes, Style style = {}) {
    std::vector<Glyph> glyphs;
    glyphs.reserve(codes.size());
    for (const int code : codes) glyphs.push_back(Glyph{} + code);
    ASSERT_OK(rig_.osd().Put(place, glyphs, style));
  }

 private:
  Rig rig_;
};

TEST(Planner, SendsNothingWhenNothingChanged) {
  WarmRig rig;
  rig->osd().Clear();
  EXPECT_EQ(rig->Flush(), "");
}

TEST(Planner, LeanWritesSkipRegistersThatHoldTheValue) {
  WarmRig rig;
  rig.Put({0, 2}, {0x11});
  rig.Put({1, 2}, {0x22});
  rig.Put({9, 0}, {0x33});
  EXPECT_EQ(rig->Flush(), "06 02 07 11 06 20 07 22 05 01 06 0E 07 33");
}

TEST(Planner, PlainWritesAlwaysSendTheWholeAddress) {
  WarmRig rig({.lean_writes = false});
  rig.Put({0, 2}, {0x11});
  rig.Put({1, 2}, {0x22});
  EXPECT_EQ(rig->Flush(), "05 00 06 02 07 11 05 00 06 20 07 22");
}

TEST(Planner, StrobesARunWhereSelectsAreCheapAndBridgesItsGaps) {
  WarmRig rig;
  rig.Put({0, 2}, {1, 2, 3, 0, 5});
  EXPECT_EQ(rig->Flush(), "06 02 04 01 / 01 / 02 / 03 / 00 / 05 / FF");
}

TEST(Planner, DoesNotSendARunsCellsAgainBetweenLaterChanges) {
  WarmRig rig;
  rig.Put({0, 0}, {1, 2, 3, 4, 5, 6, 7, 8});
  rig->Flush();
  rig.Put({0, 0}, {9, 2, 9, 4, 5, 9});
  EXPECT_EQ(rig->Flush(), "06 00 07 09 06 02 07 09 06 05 07 09");
}

TEST(Planner, PairsARunWhereSelectsAreDear) {
  WarmRig rig(kLinux);
  rig.Put({0, 2}, {1, 2, 3, 4, 5}, {.invert = true});
  EXPECT_EQ(rig->Flush(),
            "06 02 04 09 07 01 07 02 07 03 07 04 07 05 07 FF 04 08");
}

TEST(Planner, StartsAfreshAfterALongGap) {
  WarmRig rig;
  rig.Put({0, 0}, {1, 2, 3});
  rig.Put({0, 20}, {4, 5, 6});
  EXPECT_EQ(
      rig->Flush(),
      "06 00 04 01 / 01 / 02 / 03 / FF / 06 14 04 01 / 04 / 05 / 06 / FF");
}

TEST(Planner, WritesGlyphFfDirectlyAndKeepsTheTextAfterIt) {
  WarmRig rig;
  rig.Put({0, 0}, {1, 2, 3, 0xFF, 4, 5, 6});
  EXPECT_THAT(rig->Flush(),
              HasSubstr("/ 03 / FF / 06 03 07 FF 06 04 04 01 / 04"));
  EXPECT_EQ(rig->chip().cell({0, 6}).glyph, Glyph{6});
}

TEST(Planner, WritesOnlyTheChangedByteOfASecondPageCell) {
  WarmRig rig;
  rig.Put({0, 7}, {0x1C2});
  EXPECT_EQ(rig->Flush(), "04 40 05 02 06 07 07 10 05 00 07 C2");
  rig.Put({0, 7}, {0x1C3});
  EXPECT_EQ(rig->Flush(), "06 07 07 C3");
  rig.Put({0, 7}, {0x1C3}, {.blink = true});
  EXPECT_EQ(rig->Flush(), "05 02 06 07 07 50");
  rig.Put({0, 7}, {0xC4});
  EXPECT_EQ(rig->Flush(), "04 00 05 00 06 07 07 C4");
}

TEST(Planner, RestylesScatteredCellsByTheirAttributeByteAlone) {
  WarmRig rig;
  rig.Put({0, 1}, {0}, {.blink = true});
  rig.Put({1, 1}, {0}, {.invert = true});
  rig.Put({2, 1}, {0}, {.blink = true});
  EXPECT_EQ(rig->Flush(),
            "04 10 06 01 07 00 04 40 05 02 06 1F 07 20 06 3D 07 40");
}

TEST(Planner, AFrameIsOneBatchOnLinux) {
  WarmRig rig(kLinux);
  for (int row = 0; row < 16; ++row) rig->osd().Print({row, row}, "ROW 123456");
  rig->bus().ResetCounters();
  rig->Flush();
  EXPECT_EQ(rig->bus().counters().batches, 1);
  EXPECT_EQ(rig->bus().counters().selects, 1);
}

TEST(Planner, ShowsAll512GlyphsOfAnAt7456e) {
  Rig rig("at7456e");
  rig.Start();
  for (const int first : {0, 256}) {
    for (int i = 0; i < 256; ++i)
      rig.osd().Put({i / 16, i % 16}, Glyph{} + (first + i));
    rig.Flush();
    for (int i = 0; i < 256; ++i) {
      ASSERT_EQ(rig.chip().cell({i / 16, i % 16}), Cell{Glyph{} + (first + i)});
    }
  }
}

}  // namespace
}  // namespace osdkit
