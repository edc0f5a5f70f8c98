// A frame that draws over itself, with and without Footprint::sent_copy.

#include <chrono>
#include <string>
#include <string_view>

#include "osdkit/at7456e.h"
#include "osdkit/ms6469.h"
#include "rig.h"

namespace osdkit {
namespace {

constexpr Footprint kWithCopy = {.sent_copy = SentCopy::kOn};
constexpr Footprint kWithoutCopy = {.sent_copy = SentCopy::kOff};

void DrawMenu(OsdDevice& osd, std::string_view item = "MENU ITEM") {
  osd.Clear();
  for (int row = 0; row < 12; ++row) {
    osd.Print({row, 0}, std::string(24, '.'));
    osd.Print({row, 0}, row == 0 ? item : "MENU ITEM");
  }
}

// The bytes of a second frame, which has `item` in its first row.
template <typename Device>
auto BytesOfNextMenu(std::string_view item) {
  sim::Board board(CapabilitiesOf<Device>().name);
  Device osd(board.bus(), board.clock());
  EXPECT_TRUE(osd.SetUpkeep(kNoUpkeep).ok() && osd.Init().ok());
  DrawMenu(osd);
  EXPECT_TRUE(osd.Flush().ok());
  board.bus().ResetCounters();
  DrawMenu(osd, item);
  EXPECT_TRUE(osd.Flush().ok());
  EXPECT_EQ(board.chip().cell({0, 8}).glyph, osd.charset().Find(item[8]));
  return board.bus().counters().bytes;
}

TEST(Overdraw, AnUnchangedMenuCostsNothingWithTheCopy) {
  EXPECT_EQ(BytesOfNextMenu<Ms6469>("MENU ITEM"), 0);
  EXPECT_EQ(BytesOfNextMenu<BasicAt7456e<kWithCopy>>("MENU ITEM"), 0);
}

TEST(Overdraw, AChangedLetterIsAllThatIsSentWithTheCopy) {
  // An address, a header and the code.
  EXPECT_EQ(BytesOfNextMenu<Ms6469>("MENU ITEX"), 4);
  EXPECT_LE(BytesOfNextMenu<BasicAt7456e<kWithCopy>>("MENU ITEX"), 8);
}

TEST(Overdraw, OnlyAnMs6469PaysForTheCopyUnasked) {
  EXPECT_EQ(sizeof(Ms6469), sizeof(BasicMs6469<kWithoutCopy>) + 2 * 12 * 24);
  EXPECT_EQ(sizeof(At7456e), sizeof(BasicAt7456e<kWithoutCopy>));
  EXPECT_GT(BytesOfNextMenu<At7456e>("MENU ITEM"), 100);
  EXPECT_GT(BytesOfNextMenu<BasicMs6469<kMinimalFootprint>>("MENU ITEM"), 100);
}

TEST(Overdraw, AMenuIsAtRestInAnyControlLoop) {
  for (const Micros budget : {Micros(200), Micros(1'000), kUnlimited}) {
    for (const int steps_a_frame : {1, 7}) {
      Rig rig("ms6469");
      rig.Start();
      for (int frame = 0; frame < 400; ++frame) {
        rig.bus().ResetCounters();
        DrawMenu(rig.osd());
        rig.osd().Present();
        for (int step = 0; step < steps_a_frame; ++step) {
          ASSERT_OK(rig.osd().Step(budget).status);
          rig.clock().Sleep(std::chrono::milliseconds(2));
        }
      }
      EXPECT_EQ(rig.bus().counters().bytes, 0) << budget.count();
      EXPECT_EQ(rig.chip().cell({11, 0}).glyph, kMs6469Charset.Find('M'));
    }
  }
}

TEST(Overdraw, ACellWhoseBatchFailedIsSentThoughItIsDrawnBack) {
  Rig rig("ms6469");
  rig.Start().osd().Print(kTopLeft, "AA");
  rig.Flush();
  rig.osd().Print(kTopLeft, "BB");
  rig.bus().FailAfterBytes(4);
  EXPECT_CAUSE(rig.osd().Flush(), Cause::kBusError);
  ASSERT_EQ(rig.chip().cell({0, 0}).glyph, kMs6469Charset.Find('B'));

  rig.osd().Print(kTopLeft, "AA");
  rig.Flush();
  EXPECT_EQ(rig.chip().cell({0, 0}).glyph, kMs6469Charset.Find('A'));
}

// Changes fill every step, so the repaint gets a turn while one of them waits.
TEST(Overdraw, ACellThatTheRepaintWroteMeanwhileIsSentThoughItIsDrawnBack) {
  for (int idle_steps = 0; idle_steps < 8; ++idle_steps) {
    Rig rig("at7456e",
            {.tiny_buffer = true,
             .upkeep = {.check_period = {}, .repaint_period = Micros(8'000)}});
    OsdDevice& osd = rig.Start().osd();
    const auto step = [&] {
      rig.clock().Sleep(std::chrono::milliseconds(1));
      return osd.Step(Micros(15)).status;
    };
    for (int i = 0; i < idle_steps; ++i) ASSERT_OK(step());
    for (int round = 0; round < 1'500; ++round) {
      const Position at = {0, idle_steps * 3};
      osd.Print(at, "B");
      ASSERT_OK(step());
      osd.Print(at, " ");
      for (int steps = 0; rig.chip().cell(at).glyph != Glyph{0}; ++steps) {
        ASSERT_LT(steps, 3) << "in round " << round;
        ASSERT_OK(step());
      }
    }
  }
}

TEST(Overdraw, ABlinkingCellThatIsDrawnBackFollowsTheNewPhase) {
  Rig rig("ms6469");
  OsdDevice& osd = rig.Start().osd();
  ASSERT_OK(osd.Configure({.software_blink = true}));
  osd.Print(kTopLeft, "A", {.blink = true});
  rig.Flush();

  osd.Print(kTopLeft, ".");
  rig.clock().Sleep(std::chrono::seconds(2));
  EXPECT_CAUSE(osd.Step({}).status, Cause::kBudgetTooSmall);
  osd.Print(kTopLeft, "A", {.blink = true});
  rig.Flush();
  EXPECT_EQ(rig.chip().cell({0, 0}).glyph, osd.charset().blank());
}

}  // namespace
}  // namespace osdkit
