// The way from a program's messages to a real 7456, with a model in its place.

#include "osdkit/spidev/real_chip.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cerrno>
#include <chrono>
#include <cstdint>
#include <memory>
#include <vector>

#include "osdkit/sim/board.h"
#include "osdkit/sim/text_files.h"

namespace osdkit::spidev {
namespace {

using std::chrono::milliseconds;
using testing::ElementsAre;
using testing::IsEmpty;
using Bytes = std::vector<std::uint8_t>;

// Passes much time at every look, as on a busy machine.
class StallingClock final : public Clock {
 public:
  StallingClock(sim::SimClock& clock, Micros stall)
      : clock_(clock), stall_(stall) {}

  Instant Now() override {
    clock_.Advance(stall_);
    return clock_.Now();
  }
  void Sleep(Micros length) override { clock_.Sleep(length); }

 private:
  sim::SimClock& clock_;
  Micros stall_;
};

enum class After : bool { kDeselect, kStaySelected };

class ShimmedChip : public testing::TestWithParam<Micros> {
 protected:
  void TearDown() override { EXPECT_THAT(board_.chip().findings(), IsEmpty()); }

  // The answer; nothing after an error.
  Bytes Send(Bytes bytes, After after = After::kDeselect) {
    const auto buffer = reinterpret_cast<std::uintptr_t>(bytes.data());
    spi_ioc_transfer transfer = {
        .tx_buf = buffer,
        .rx_buf = buffer,
        .len = static_cast<std::uint32_t>(bytes.size()),
        .speed_hz = 32'000'000,
        .cs_change = after == After::kStaySelected};
    return spidev_.Ioctl(SPI_IOC_MESSAGE(1), &transfer) < 0 ? Bytes() : bytes;
  }

  sim::Board board_{"at7456e"};
  StallingClock clock_{board_.clock(), GetParam()};
  std::unique_ptr<RealChip> chip_ =
      ThroughShim(board_.bus(), clock_, "at7456e",
                  {.mask_at7456e_bits = true, .auto_black_level = true});
  FakeSpidev spidev_{*chip_, {}};
};

TEST_P(ShimmedChip, GetsItsWaitsWithinAndBetweenSelects) {
  Send({0x00, 0x02});
  Send(
      {0x00, 0x48, 0x00, 0x40, 0x09, 0xC0, 0x08, 0xA0, 0x09, 0xC1, 0x08, 0xA0});
  Send({0x04, 0x04, 0x06, 0x21, 0x07, 0x41});
  Send({0x00, 0x48});
  EXPECT_EQ(board_.chip().stores(Glyph{0xC0}), 1);
  EXPECT_EQ(board_.chip().stores(Glyph{0xC1}), 1);
  EXPECT_EQ(board_.chip().cell({1, 3}).glyph, Glyph{0x41});
}

TEST_P(ShimmedChip, TakesOneBatchForASelectAndNoWaitThatHasPassed) {
  Send({0x08, 0xA0});
  board_.clock().Advance(milliseconds(6));
  board_.bus().ResetCounters();
  const sim::Time start = board_.clock().time();
  EXPECT_THAT(Send({0x09, 0x23, 0x89, 0x00}), ElementsAre(0, 0, 0, 0x23));
  EXPECT_EQ(board_.bus().counters().batches, 1);
  if (GetParam() == Micros()) {
    EXPECT_LT(board_.clock().time() - start, Micros(10));
  }
}

TEST_P(ShimmedChip, IsMaskedAndGetsAutomaticBlackLevel) {
  const int before = board_.chip().registers().at("OSDBL");
  Send({0x00, 0xC8});
  EXPECT_EQ(board_.chip().registers().at("VM0"), 0x48);
  EXPECT_EQ(board_.chip().registers().at("OSDBL"), before - 0x10);
}

TEST_P(ShimmedChip, FollowsASelectThatIsHeldOverSeveralMessages) {
  Send({0x81}, After::kStaySelected);
  EXPECT_THAT(Send({0x00}, After::kStaySelected), ElementsAre(0x47));
  for (const std::uint8_t byte :
       Bytes{0x06, 0x1F, 0x04, 0x01, 0x07, 0x48, 0x07, 0x49, 0x07, 0xFF}) {
    Send({byte}, After::kStaySelected);
  }
  EXPECT_EQ(sim::ToExpect(board_.chip()), "1 1 - 48 49\n");
}

TEST_P(ShimmedChip, PassesABusErrorOnAndGoesOn) {
  board_.bus().FailAfterBatches(0);
  EXPECT_THAT(Send({0x81, 0x00}), IsEmpty());
  EXPECT_EQ(chip_->Tend(), Cause::kBusError);
  EXPECT_THAT(Send({0x81, 0x00}), ElementsAre(0, 0x47));
  EXPECT_TRUE(chip_->Tend().ok());
}

INSTANTIATE_TEST_SUITE_P(OnAnIdleAndABusyMachine, ShimmedChip,
                         testing::Values(Micros(0), Micros(7), Micros(9'000)));

}  // namespace
}  // namespace osdkit::spidev
