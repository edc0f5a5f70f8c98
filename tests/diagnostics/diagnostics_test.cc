#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "make_device.h"
#include "osdkit/diagnostics/self_test.h"
#include "osdkit/diagnostics/survey.h"
#include "osdkit/diagnostics/test_card.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/sim/board.h"

namespace osdkit::diagnostics {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

std::vector<GlyphBitmap> FontOf(const sim::ChipModel& chip) {
  return {chip.glyphs().begin(), chip.glyphs().end()};
}

std::vector<std::string> Lines(const Report& report, Verdict verdict) {
  std::vector<std::string> lines;
  for (const Section& section : report) {
    for (const Finding& finding : section.findings) {
      if (finding.verdict != verdict) continue;
      lines.push_back(finding.claim + ": " + finding.detail);
    }
  }
  return lines;
}

std::vector<std::string> Broken(const Report& report) {
  return Lines(report, Verdict::kBroken);
}

SelfTestOptions Everything(sim::Board& board) {
  return {.store = true,
          .cycle_power =
              [&board] {
                board.chip().Brownout();
                return true;
              },
          .reset_pin = &board.reset_pin()};
}

Report SelfTest(sim::Board& board, const SelfTestOptions& options = {}) {
  const Survey survey = TakeSurvey(board.bus(), board.clock());
  EXPECT_EQ(survey.status.cause(), Cause::kOk);
  return RunSelfTest(board.bus(), board.clock(), survey.chip, options);
}

class SoundChip : public testing::TestWithParam<const char*> {};

TEST_P(SoundChip, PassesOnEitherBusWithoutAStoreOrABrokenRule) {
  for (const sim::BusOptions bus :
       {sim::BusOptions{sim::kMcuBus, sim::Completion::kLater},
        sim::BusOptions{sim::kLinuxBus}}) {
    sim::Board board(GetParam(), {.bus = bus});
    const Report report = SelfTest(board);
    EXPECT_THAT(Broken(report), IsEmpty());
    EXPECT_GE(Count(report, Verdict::kHolds), 17);
    EXPECT_EQ(board.chip().counters().nvm_stores, 0);
    EXPECT_EQ(board.chip().counters().sram_stores, 0);
    EXPECT_THAT(board.chip().findings(), IsEmpty());
  }
}

TEST_P(SoundChip, HasItsFontBackAfterTheStoringTests) {
  sim::Board board(GetParam());
  const std::vector<GlyphBitmap> font = FontOf(board.chip());
  EXPECT_THAT(Broken(SelfTest(board, {.store = true})), IsEmpty());
  EXPECT_GE(board.chip().counters().nvm_stores, 2);
  EXPECT_TRUE(FontOf(board.chip()) == font);
  EXPECT_THAT(board.chip().findings(), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Every, SoundChip,
                         testing::Values("at7456e", "dp7456", "max7456"));

// Whether the report's bounds for `operation` hold `micros`, and are narrow.
testing::AssertionResult Measures(const Report& report,
                                  const std::string& operation, double micros) {
  for (const std::string& line : Lines(report, Verdict::kHolds)) {
    if (!line.starts_with(operation + " takes")) continue;
    const double lower = std::stod(line.substr(line.find(": ") + 2));
    const double upper = std::stod(line.substr(line.rfind(" to ") + 4));
    const bool narrow = upper - lower < 4 + micros / 100;
    return testing::AssertionResult(lower <= micros && micros <= upper &&
                                    narrow)
           << line;
  }
  return testing::AssertionFailure() << Format(report);
}

TEST(SelfTestTest, MeasuresEachBusyTime) {
  sim::Board board("at7456e");
  const Report report = SelfTest(board, Everything(board));
  EXPECT_TRUE(Measures(report, "a clear", 28));
  EXPECT_TRUE(Measures(report, "display on", 4));
  EXPECT_TRUE(Measures(report, "display off", 18));
  EXPECT_TRUE(Measures(report, "a glyph load", 22));
  EXPECT_TRUE(Measures(report, "a glyph store", 4'200));
  EXPECT_TRUE(Measures(report, "a reset by pin", 39'000));
  EXPECT_THAT(Format(report), HasSubstr(" ok, 0 broken, 0 open\n"));
}

TEST(SelfTestTest, TellsADp7456FromAMax7456ByItsTiming) {
  for (const std::string chip : {"dp7456", "max7456"}) {
    sim::Board board(chip, {.bus = {sim::kLinuxBus}});
    EXPECT_THAT(Format(SelfTest(board)),
                HasSubstr("this is: likely a " + chip));
  }
}

TEST(SelfTestTest, ReportsAChipThatForgetsItsAddress) {
  sim::Board board("dp7456", {{.quirks = {.forgets_address_high = true}}});
  EXPECT_THAT(Broken(SelfTest(board)),
              ElementsAre("DMAH and DMM keep their values between writes: "
                          "read 5A 40 00 00, not 5A 40 33 40",
                          HasSubstr("from one field to the next")));
}

TEST(SelfTestTest, ReportsAChipThatForgetsItsModeAfterARun) {
  sim::Board board("at7456e", {{.quirks = {.forgets_mode_after_run = true}}});
  EXPECT_THAT(Broken(SelfTest(board)),
              ElementsAre(StartsWith("DMM keeps its attributes after a run")));
}

// Makes a model stand for a chip that takes one write for another.
class Misunderstanding final : public Bus {
 public:
  using Write = std::array<std::uint8_t, 2>;

  Misunderstanding(Bus& bus, Write sent, Write taken)
      : bus_(bus), sent_(sent), taken_(taken) {}

  BusProfile profile() const override { return bus_.profile(); }

  Status Start(const Batch& batch) override {
    std::vector<Burst> bursts(batch.bursts.begin(), batch.bursts.end());
    std::vector<std::uint8_t> bytes(bursts[0].tx.begin(), bursts[0].tx.end());
    if (bytes.size() >= 2 && Write{bytes[0], bytes[1]} == sent_) {
      std::copy(taken_.begin(), taken_.end(), bytes.begin());
    }
    bursts[0].tx = bytes;
    return bus_.Start({bursts, batch.max_clock});
  }

 private:
  Bus& bus_;
  Write sent_;
  Write taken_;
};

template <typename Register>
std::vector<std::string> BrokenIfTaken(Register sent, Register taken) {
  sim::Board board("at7456e", {{.start = sim::Start::kIdle}});
  Misunderstanding bus(board.bus(), internal::Accesses(sent),
                       internal::Accesses(taken));
  return Broken(RunSelfTest(bus, board.clock(), ProbedChip::kAt7456e));
}

TEST(SelfTestTest, ReportsEachOtherBrokenAssumption) {
  namespace vm0 = internal::vm0;
  namespace dmm = internal::dmm;
  EXPECT_THAT(BrokenIfTaken(vm0::kEnableAtVsync, vm0::kEnable),
              ElementsAre(StartsWith("the display turns off at once")));
  EXPECT_THAT(BrokenIfTaken(vm0::kEnable | vm0::kPal, vm0::kPal),
              ElementsAre(StartsWith("only a change of VM0[3]")));
  EXPECT_THAT(BrokenIfTaken(dmm::kSixteenBit, dmm::kEightBit),
              Contains(StartsWith("a write in 16-bit mode clears CA8")));
  EXPECT_THAT(BrokenIfTaken(dmm::kClear, dmm::kClear | dmm::kClearAtVsync),
              ElementsAre(StartsWith("a clear takes at most 40 us")));
}

TEST(SelfTestTest, ReportsAThirtyThirdVolatileGlyph) {
  sim::Board board("at7456e", {{.quirks = {.glyph_479_is_volatile = true}}});
  const std::vector<GlyphBitmap> font = FontOf(board.chip());
  EXPECT_THAT(Broken(SelfTest(board, Everything(board))),
              ElementsAre(HasSubstr("478 kept, 479 lost, 480 lost, 511 lost")));
  EXPECT_EQ(board.chip().glyphs()[478], font[478]);
  EXPECT_EQ(board.chip().glyphs()[479], font[479]);
}

TEST(SelfTestTest, DecidesNothingIfThePowerStayedOn) {
  sim::Board board("at7456e");
  const std::vector<GlyphBitmap> font = FontOf(board.chip());
  const Report report = SelfTest(board, {true, [] { return true; }});
  EXPECT_THAT(Lines(report, Verdict::kUndecided),
              Contains(HasSubstr("the power was not cycled")));
  EXPECT_TRUE(FontOf(board.chip()) == font);
}

TEST(SelfTestTest, ReportsAResetPinThatGoesElsewhere) {
  sim::Board board("dp7456");
  sim::Board other("dp7456");
  EXPECT_THAT(Broken(SelfTest(board, {.reset_pin = &other.reset_pin()})),
              ElementsAre(StartsWith("the RESET pin resets the chip")));
}

TEST(SelfTestTest, ReportsLostStores) {
  sim::Board board("dp7456");
  board.chip().LoseStores(100);
  EXPECT_THAT(Broken(SelfTest(board, {.store = true})),
              ElementsAre(StartsWith("a stored glyph reads back")));
}

TEST(SelfTestTest, GivesUpOnAStoreThatNeverEnds) {
  sim::Board board("dp7456", {{.quirks = {.store_never_ends = true}}});
  EXPECT_THAT(Broken(SelfTest(board, {.store = true})),
              Contains(HasSubstr("stayed busy")));
  EXPECT_LT(board.clock().time(), std::chrono::seconds(3));
}

TEST(SelfTestTest, PrintsAGlyphThatItCouldNotPutBack) {
  sim::Board board("at7456e");
  const auto then_lose_stores = [&board] {
    board.chip().LoseStores(100);
    return false;
  };
  EXPECT_THAT(
      Broken(SelfTest(board, {true, then_lose_stores})),
      ElementsAre(testing::ContainsRegex("glyph 255 was [0-9A-F]{108}")));
}

TEST(SelfTestTest, PutsTheGlyphBackWhereverTheBusFails) {
  sim::Board sound("at7456e");
  const std::vector<GlyphBitmap> font = FontOf(sound.chip());
  const auto run = [](sim::Board& board) {
    board.clock().Advance(std::chrono::milliseconds(50));
    RunSelfTest(board.bus(), board.clock(), ProbedChip::kAt7456e,
                {.store = true});
  };
  run(sound);
  for (std::int64_t bytes = sound.bus().counters().bytes - 1; bytes > 0;
       bytes -= 397) {
    sim::Board board("at7456e");
    board.bus().FailAfterBytes(bytes);
    run(board);
    ASSERT_TRUE(FontOf(board.chip()) == font) << "after " << bytes << " bytes";
  }
}

TEST(SelfTestTest, FindsTheFastestCleanClockAndGoesOnAtIt) {
  sim::Board board("at7456e");
  board.bus().GarbleAbove(Megahertz(5));
  EXPECT_THAT(Broken(SelfTest(board)),
              ElementsAre("the bus is clean at 10 MHz: errors at 6 MHz; "
                          "the fastest clean clock is 4 MHz"));
  EXPECT_EQ(board.chip().counters().nvm_stores, 0);
}

TEST(SelfTestTest, NamesAStuckFlagAndRunsToItsEnd) {
  for (const auto& [quirks, flag] :
       {std::pair{sim::Quirks{.dmm_reads_busy = true}, "DMM[2]"},
        {{.stat_reads_resetting = true}, "STAT[6]"},
        {{.stat_reads_busy = true}, "STAT[5]"}}) {
    sim::Board board("at7456e", {{.quirks = quirks}});
    const std::vector<GlyphBitmap> font = FontOf(board.chip());
    EXPECT_THAT(Broken(SelfTest(
                    board, {.store = true, .reset_pin = &board.reset_pin()})),
                ElementsAre(std::string("the busy flags clear: ") + flag +
                            " stays set"));
    EXPECT_TRUE(FontOf(board.chip()) == font);
    EXPECT_THAT(board.chip().findings(), IsEmpty());
  }
}

TEST(SelfTestTest, HoldsResetForAsLongAsAMax7456Needs) {
  sim::Board board("max7456");
  EXPECT_THAT(Broken(SelfTest(board, {.reset_pin = &board.reset_pin()})),
              IsEmpty());
  EXPECT_THAT(board.chip().findings(), IsEmpty());
}

TEST(SelfTestTest, StopsWhereNoClockIsClean) {
  sim::Board board("at7456e", {{.start = sim::Start::kIdle}});
  board.bus().SetMiso(sim::Miso::kStuckLow);
  const Report report = RunSelfTest(board.bus(), board.clock(),
                                    ProbedChip::kAt7456e, {.store = true});
  EXPECT_THAT(Broken(report), ElementsAre(HasSubstr("check the ground")));
  EXPECT_EQ(board.chip().counters().nvm_stores, 0);
}

TEST(SurveyTest, NamesTheChipAndEachKindOfVideo) {
  for (const auto& [video, words] : {std::pair{sim::Video::kPal, "PAL"},
                                     {sim::Video::kNtsc, "NTSC"},
                                     {sim::Video::kUnflaggedNtsc, "NTSC"},
                                     {sim::Video::kNone, "none"}}) {
    sim::Board board("at7456e", {{.video = video}});
    EXPECT_THAT(Format(TakeSurvey(board.bus(), board.clock())),
                AllOf(HasSubstr("at7456e"), HasSubstr(words)));
  }
}

TEST(SurveyTest, NamesTheFontAndLeavesTheOverlayOn) {
  sim::Board board("at7456e");
  ASSERT_TRUE(
      test::MakeDevice("at7456e", board.bus(), board.clock())->Init().ok());
  const sim::Registers settings = board.chip().settings();
  EXPECT_EQ(TakeSurvey(board.bus(), board.clock()).font, FontKind::kFactory);
  EXPECT_EQ(board.chip().settings(), settings);
  EXPECT_THAT(board.chip().findings(), IsEmpty());
}

TEST(TestCardTest, FillsTheMs6469AndPagesThroughEveryCode) {
  sim::Board board("ms6469");
  const auto osd = test::MakeDevice("ms6469", board.bus(), board.clock());
  ASSERT_TRUE(osd->Init().ok() && DrawTestCard(*osd).ok() && osd->Flush().ok());
  EXPECT_EQ(board.chip().screen().RowText(11), "012345678901234567890123");
  EXPECT_EQ(board.chip().screen().RowText(4), ">    ABCDEFGHIJKLM     <");

  int code = 0;
  for (int page = 0; page < kRomPages; ++page) {
    ASSERT_TRUE(DrawRomPage(*osd, page).ok() && osd->Flush().ok());
    for (int i = 0; i < kCodesOnRomPage && code < 127; ++i) {
      const Position place = {3 + i / 8 * 2, 6 + i % 8 * 2};
      EXPECT_EQ(CodeOf(board.chip().cell(place).glyph), code++);
    }
  }
  EXPECT_EQ(code, 127);
  EXPECT_THAT(board.chip().findings(), IsEmpty());
}

}  // namespace
}  // namespace osdkit::diagnostics
