// The simulated clock, bus and pins.

#include <sstream>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/board.h"
#include "osdkit/sim/text_files.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""ns;
using std::chrono_literals::operator""us;

constexpr BusOptions kDma = {.completion = Completion::kLater};

class SimBusTest : public testing::Test {
 protected:
  static Board MakeBoard(const BusOptions& bus = {}) {
    return Board("at7456e", {.model = {.start = Start::kIdle}, .bus = bus});
  }

  Status Start(Bus& bus, Hertz clock = Megahertz(10)) {
    return bus.Start({.bursts = {&burst_, 1}, .max_clock = clock});
  }

  // Writes HOS and VOS, then reads VM1.
  Bytes tx_ = {0x02, 0x01, 0x03, 0x02, 0x81, 0xFF};
  Bytes rx_ = Bytes(tx_.size());
  Burst burst_ = {.tx = tx_, .rx = rx_.data(), .frame_bytes = 2};
};

TEST(SimClockTest, WrapsLikeA32BitCounterAndNeverGoesBack) {
  SimClock clock(Instant{0xFFFF'FFFF});
  clock.Sleep(2us);
  clock.Advance(-1ms);
  EXPECT_EQ(clock.Now().micros, 1);
  EXPECT_EQ(clock.time(), 2us);
}

TEST_F(SimBusTest, ChargesForEachByteAndEachSelect) {
  Board mcu = MakeBoard();
  Board linux_board = MakeBoard({.profile = kLinuxBus});
  ASSERT_TRUE(Start(mcu.bus()).ok());
  ASSERT_TRUE(Start(linux_board.bus()).ok());
  EXPECT_EQ(rx_.back(), 0x47);
  EXPECT_EQ(mcu.bus().counters(),
            (BusCounters{
                .batches = 1, .selects = 3, .bytes = 6, .bus_time = 5400ns}));
  EXPECT_EQ(mcu.clock().time(), 5400ns);
  EXPECT_EQ(linux_board.clock().time(), 34'800ns);
}

TEST_F(SimBusTest, TracesPausesAndTheSlowerOfTheTwoClocks) {
  std::ostringstream trace;
  TraceWriter writer(trace);
  Board board = MakeBoard({.observer = &writer});
  burst_.frame_bytes = 4;
  burst_.byte_gap = Pause(3);
  burst_.settle = Pause(100);
  writer.Comment("two\nlines");
  ASSERT_TRUE(Start(board.bus(), Megahertz(1)).ok());
  EXPECT_EQ(trace.str(),
            "# two lines\n"
            "# sclk_hz 1000000\n"
            "0 02 +3000 01 +3000 03 +3000 02\n"
            "44000 81 +3000 FF\n");
  EXPECT_EQ(board.clock().time(), 163us);
}

TEST_F(SimBusTest, DmaReadsEachByteOnlyWhenItsTurnComes) {
  Board board = MakeBoard(kDma);
  ASSERT_TRUE(Start(board.bus()).ok());
  board.clock().Advance(2us);
  EXPECT_EQ(board.bus().Poll(), std::nullopt);
  EXPECT_EQ(Start(board.bus()), Cause::kInvalidArgument);
  tx_[1] = tx_[3] = 0x09;
  board.clock().Advance(3399ns);
  EXPECT_EQ(board.bus().Poll(), std::nullopt);
  board.clock().Advance(1ns);
  EXPECT_EQ(board.bus().Poll(), Status());
  EXPECT_EQ(board.chip().registers().at("HOS"), 0x01);
  EXPECT_EQ(board.chip().registers().at("VOS"), 0x09);
  EXPECT_THAT(board.chip().findings(), testing::IsEmpty());
}

TEST_F(SimBusTest, BusesOnOneWireTakeTurns) {
  SimClock clock;
  Wire wire;
  Host first_chip("at7456e");
  Host second_chip("dp7456");
  SimBus first(clock, *first_chip,
               {.completion = Completion::kLater, .wire = &wire});
  SimBus second(clock, *second_chip, {.wire = &wire});
  ASSERT_TRUE(Start(first).ok());
  ASSERT_TRUE(Start(second).ok());
  EXPECT_EQ(first.Poll(), Status());
  EXPECT_EQ(clock.time(), 2 * 5400ns);
}

TEST_F(SimBusTest, RefusesWhatBreaksTheContract) {
  Board small = MakeBoard({.profile = {.max_batch_bytes = 5}});
  Board write_only = MakeBoard({.profile = {.can_read = false}});
  Board board = MakeBoard();
  EXPECT_EQ(Start(small.bus()), Cause::kInvalidArgument);
  EXPECT_EQ(Start(write_only.bus()), Cause::kInvalidArgument);
  EXPECT_EQ(Start(board.bus(), Hertz()), Cause::kInvalidArgument);
  burst_.keep_selected = true;
  EXPECT_EQ(Start(board.bus()), Cause::kInvalidArgument);
  burst_ = {};
  EXPECT_EQ(Start(board.bus()), Cause::kInvalidArgument);
  EXPECT_EQ(board.bus().counters(), (BusCounters{.batches = 3, .misuses = 3}));
}

TEST_F(SimBusTest, FailsOneBatchOrAtOneByte) {
  Board board = MakeBoard();
  board.bus().FailAfterBatches(1);
  EXPECT_TRUE(Start(board.bus()).ok());
  EXPECT_EQ(Start(board.bus()), Cause::kBusError);
  board.bus().FailAfterBytes(9);
  EXPECT_TRUE(Start(board.bus()).ok());
  EXPECT_EQ(Start(board.bus()), Cause::kBusError);
  EXPECT_EQ(board.bus().counters().bytes, 6 + 9);
  EXPECT_TRUE(Start(board.bus()).ok());
}

TEST_F(SimBusTest, ACutLastsUntilItIsHealed) {
  Board board = MakeBoard();
  board.bus().CutAfterBytes(3);
  EXPECT_EQ(Start(board.bus()), Cause::kBusError);
  EXPECT_EQ(Start(board.bus()), Cause::kBusError);
  EXPECT_EQ(board.chip().registers().at("HOS"), 0x01);
  EXPECT_EQ(board.chip().registers().at("VOS"), 0x10);
  board.bus().Heal();
  EXPECT_TRUE(Start(board.bus()).ok());
}

TEST_F(SimBusTest, AStalledBatchEndsOnlyWhenAborted) {
  Board board = MakeBoard();
  board.bus().Stall();
  ASSERT_TRUE(Start(board.bus()).ok());
  board.clock().Advance(1000ms);
  EXPECT_EQ(board.bus().Poll(), std::nullopt);
  board.bus().Abort();
  EXPECT_EQ(board.bus().Poll(), Status(Cause::kBusError));
  EXPECT_EQ(board.bus().counters().bytes, 0);
}

TEST_F(SimBusTest, MisoCanStickWhileWritesStillArrive) {
  Board board = MakeBoard();
  board.bus().SetMiso(Miso::kStuckHigh);
  ASSERT_TRUE(Start(board.bus()).ok());
  EXPECT_THAT(rx_, testing::Each(0xFF));
  board.bus().SetMiso(Miso::kStuckLow);
  ASSERT_TRUE(Start(board.bus()).ok());
  EXPECT_THAT(rx_, testing::Each(0x00));
  EXPECT_EQ(board.chip().registers().at("HOS"), 0x01);
}

TEST_F(SimBusTest, GarblesBytesOnlyAboveTheWiringsLimit) {
  const auto wrong_reads = [this](Hertz clock) {
    Board board = MakeBoard();
    board.bus().GarbleAbove(Megahertz(2));
    int wrong = 0;
    for (int i = 0; i < 50; ++i) {
      EXPECT_TRUE(Start(board.bus(), clock).ok());
      if (rx_.back() != 0x47) ++wrong;
    }
    return wrong;
  };
  EXPECT_EQ(wrong_reads(Megahertz(2)), 0);
  EXPECT_GT(wrong_reads(Megahertz(3)), 10);
}

TEST(SimPins, FollowTheClock) {
  Board board("dp7456", {.clock_start = {1'000'000}});
  EXPECT_EQ(board.vsync_pin().LastFall(), std::nullopt);
  board.clock().Advance(100ms);
  const Instant fall = board.vsync_pin().LastFall().value();
  EXPECT_EQ(fall, board.clock().InstantAt(board.chip().LastVsync().value()));
  EXPECT_LT(board.clock().Now() - fall, 20ms);

  ASSERT_TRUE(board.reset_pin().Set(Level::kLow).ok());
  board.clock().Sleep(1us);
  ASSERT_TRUE(board.reset_pin().Set(Level::kHigh).ok());
  EXPECT_EQ(board.chip().counters().resets, 1);
}

TEST(BoardTest, ThrowsForAnUnknownChip) {
  EXPECT_THROW(Board("z80"), std::invalid_argument);
}

}  // namespace
}  // namespace osdkit::sim
