// The code of the README and of the pages on drawing, chips, settings and
// reliability, run on the chip models.

#include <chrono>
#include <utility>

#include "gmock/gmock.h"
#include "osdkit/all_chips.h"
#include "osdkit/sim/board.h"
#include "osdkit/text.h"

namespace {

using ::testing::HasSubstr;
using namespace std::chrono_literals;

struct Telemetry {
  int altitude_dm = 1275;
  bool battery_low = true;
};

// The application knows no chip.
void DrawHud(osdkit::OsdDevice& osd, const Telemetry& now) {
  osd.Clear();
  osd.Print(osdkit::kTopRight,
            osdkit::Text("ALT ", osdkit::Fixed{now.altitude_dm, 1}, "M"));
  if (now.battery_low) {
    osd.Print(osdkit::kBottomCenter, "LAND", {.blink = true});
  }
}

class Manual : public testing::Test {
 protected:
  void TearDown() override {
    EXPECT_THAT(board.chip().findings(), testing::IsEmpty());
  }

  std::string Screen() { return board.chip().screen().Text(); }
  static void Report(osdkit::Status status) {
    EXPECT_EQ(status.message(), "ok");
  }
  bool WaitForFrame() {
    osd_clock.Sleep(20ms);
    return ++frames <= 30;
  }

  osdkit::sim::Board board{"at7456e"};
  osdkit::Bus& bus = board.bus();
  osdkit::Clock& osd_clock = board.clock();
  Telemetry telemetry;
  int frames = 0;
};

TEST_F(Manual, Readme) {
  osdkit::At7456e osd(bus, osd_clock);  // or Dp7456, Ms6469, Max7456
  Report(osd.Init());
  while (WaitForFrame()) {
    DrawHud(osd, telemetry);
    Report(osd.Flush());  // sends only what changed
  }
  EXPECT_THAT(Screen(), HasSubstr("ALT 127.5M\n"));
}

TEST_F(Manual, Places) {
  osdkit::At7456e osd(bus, osd_clock);
  Report(osd.Init());
  osd.Print({2, 1}, "Row 2, column 1");
  osd.Print(osdkit::kBottomRight.Up(1).Left(2), "Ends here");
  osd.Print(osdkit::kCenter, "Two\nlines", {.invert = true});
  osd.Put(osdkit::kTopLeft, osdkit::Glyph{0x10B});
  Report(osd.Flush());
  EXPECT_EQ(board.chip().screen().RowText(14), "                   Ends here");
}

TEST_F(Manual, OwnCharset) {
  static constexpr osdkit::CharRange kRanges[] = {
      {U'0', osdkit::Glyph{0x30}, 10},
      {U'A', osdkit::Glyph{0x41}, 26},
      {U'🔋', osdkit::Glyph{0x90}},
  };
  static constexpr osdkit::Charset kMyFont(kRanges,
                                           /*blank=*/osdkit::Glyph{0x20},
                                           /*placeholder=*/osdkit::Glyph{0x3F});
  osdkit::At7456e osd(bus, osd_clock);
  Report(osd.Init());
  Report(osd.SetCharset(kMyFont));
  osd.Print(osdkit::kTopLeft, "🔋 16V");
  Report(osd.Flush());
  EXPECT_EQ(board.chip().cell({0, 0}).glyph, osdkit::Glyph{0x90});
}

osdkit::Status StartAndShow(osdkit::OsdDevice& osd, osdkit::Clock& osd_clock,
                            const Telemetry& telemetry) {
  OSDKIT_TRY(osd.BeginInit());
  for (;;) {
    const osdkit::Grid drawn_for = osd.grid();
    DrawHud(osd, telemetry);
    osd.Present();
    const osdkit::StepResult step = osd.Step(100us);
    OSDKIT_TRY(step.status);
    if (step.done && osd.grid() == drawn_for) return {};
    osd_clock.Sleep(step.wait);  // or run the other tasks
  }
}

// The board's clock, as the loop above uses it.
class LoopClock final : public osdkit::Clock {
 public:
  explicit LoopClock(osdkit::sim::Board& board) : board_(board) {}

  osdkit::Instant Now() override { return board_.clock().Now(); }
  void Sleep(osdkit::Micros length) override {
    if (board_.chip().display_on()) slept_with_picture_ += length;
    board_.clock().Sleep(length);
    // A loop that waits for a missing chip then fails its test, and ends.
    if (board_.clock().time() > 1s && !std::exchange(powered_late_, true)) {
      board_.chip().PowerOn();
    }
  }

  osdkit::Micros slept_with_picture() const { return slept_with_picture_; }

 private:
  osdkit::sim::Board& board_;
  osdkit::Micros slept_with_picture_ = {};
  bool powered_late_ = false;
};

TEST_F(Manual, TheSteppingLoopEndsAsSoonAsTheFrameShows) {
  osdkit::At7456e osd(bus, osd_clock);
  LoopClock loop_clock(board);
  Report(StartAndShow(osd, loop_clock, telemetry));
  EXPECT_THAT(Screen(), HasSubstr("LAND"));
  EXPECT_TRUE(board.chip().display_on());
  // Only the chip's busy time after display-on.
  EXPECT_LT(loop_clock.slept_with_picture().count(), 50);
}

TEST_F(Manual, TheSteppingLoopKeepsTheBottomLineInNtsc) {
  board.chip().SetVideo(osdkit::sim::Video::kNtsc);
  osdkit::At7456e osd(bus, osd_clock);
  Report(StartAndShow(osd, osd_clock, telemetry));
  EXPECT_THAT(board.chip().screen().RowText(12), HasSubstr("LAND"));
}

TEST_F(Manual, TheSteppingLoopEndsWhenTheChipIsMissing) {
  board.chip().PowerOff();
  osdkit::At7456e osd(bus, osd_clock);
  LoopClock loop_clock(board);
  EXPECT_EQ(StartAndShow(osd, loop_clock, telemetry).cause(),
            osdkit::Cause::kNoChip);
  EXPECT_LT(board.clock().time(), 100ms);
}

TEST_F(Manual, Blanking) {
  osdkit::BlankingByStatus blanking;
  osdkit::At7456e osd(bus, osd_clock, {.blanking = &blanking});
  Report(osd.Init());
  DrawHud(osd, telemetry);
  Report(osd.Flush());
  EXPECT_EQ(board.chip().counters().writes_outside_blanking, 0);
}

TEST_F(Manual, EitherChip) {
  osdkit::AnyDevice<osdkit::At7456e, osdkit::Dp7456> osd;
  const osdkit::Status found = osd.Detect(bus, osd_clock);
  if (found.ok()) Report(osd->Init());
  EXPECT_EQ(osd->capabilities().name, "at7456e");
}

TEST_F(Manual, CompileTimeQuestions) {
  using osdkit::At7456e, osdkit::Dp7456, osdkit::Ms6469, osdkit::Feature;
  static_assert(osdkit::Supports<At7456e, Dp7456>(Feature::kInvert));
  static_assert(osdkit::CommonCapabilities<At7456e, Ms6469>().pal_grid.cols ==
                24);
  osdkit::Require<Feature::kGlyphMemory, At7456e, Dp7456>();
  constexpr osdkit::Glyph kLogo = osdkit::GlyphOn<300, At7456e>();
  EXPECT_EQ(kLogo, osdkit::Glyph{300});
}

TEST_F(Manual, Footprint) {
  constexpr osdkit::Footprint kNoFonts = {.transmit_bytes = 64,
                                          .glyph_memory = false};
  osdkit::BasicAt7456e<kNoFonts> osd(bus, osd_clock);
  EXPECT_EQ(osd.glyph_memory(), nullptr);
}

TEST_F(Manual, Settings) {
  osdkit::At7456e osd(bus, osd_clock);
  Report(osd.Configure({.offset = osdkit::Offset{.right = 4, .down = -2},
                        .white_level = osdkit::Percent{88}}));
  const osdkit::Percent taken = *osd.settings().white_level;  // 90
  if (osdkit::RowBrightness* rows = osd.row_brightness()) {
    Report(rows->Set(0, {.white = osdkit::Percent{120}}));
  }
  EXPECT_EQ(taken.value, 90);
}

TEST_F(Manual, Events) {
  osdkit::At7456e osd(bus, osd_clock);
  Report(osd.Init());
  board.chip().SetVideo(osdkit::sim::Video::kNtsc);
  int redraws = 0;
  int warnings = 0;
  while (WaitForFrame()) {
    Report(osd.Flush());
    const osdkit::Events events = osd.TakeEvents();
    if (events.grid_changed) ++redraws;
    if (events.video_lost || events.chip_lost) ++warnings;
  }
  EXPECT_EQ(redraws, 1);
  EXPECT_EQ(warnings, 0);
}

}  // namespace
