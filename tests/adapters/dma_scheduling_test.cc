// A stepped backend behind DmaBus, on a port that others share.

#include <algorithm>
#include <chrono>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>

#include "fake_ports.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "make_device.h"
#include "osdkit/probe.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;
using ::testing::IsEmpty;

constexpr Micros kBudget = milliseconds(5);

// By chip, and by the milliseconds between two steps.
class SteppedDma
    : public testing::TestWithParam<std::tuple<std::string_view, int>> {
 protected:
  void SetUp() override { ASSERT_EQ(osd->Init().cause(), Cause::kOk); }
  void TearDown() override { EXPECT_THAT(wire.Complaints(), IsEmpty()); }

  static std::string_view chip() { return std::get<0>(GetParam()); }
  static Micros period() { return milliseconds(std::get<1>(GetParam())); }

  void Step() {
    ASSERT_EQ(osd->Step(kBudget).status.message(), "ok");
    port.Sleep(period());
  }

  int StepsToShow(const std::string& text) {
    osd->Print(kTopLeft, text);
    int steps = 0;
    for (; wire.chip().screen().RowText(0) != text && steps < 500; ++steps)
      Step();
    return steps;
  }

  Wire wire{sim::MakeModel(chip()).value()};
  FakeDmaPort port{wire};
  std::shared_ptr<OsdDevice> osd = MakeDevice(chip(), port, port);
};

INSTANTIATE_TEST_SUITE_P(Every, SteppedDma,
                         testing::Combine(testing::Values("at7456e", "ms6469"),
                                          testing::Values(1, 20, 1'000)));

TEST_P(SteppedDma, AStalledTransferFreesThePortWithinASecond) {
  const std::string row(20, 'A');
  osd->Print(kTopLeft, row);
  const sim::Time start = wire.time();
  // Only a batch with pauses has its step wait for the interrupt.
  const Micros awaited = chip() == "ms6469" ? 2 * kBudget : Micros();
  port.SetInterruptsLost(true);
  while (osd->Step(kBudget).status.ok()) {
    wire.Advance(period());
    ASSERT_LE(wire.time() - start, seconds(1) + awaited);
  }
  port.SetInterruptsLost(false);
  EXPECT_EQ(osd->health().last_fault, Cause::kTimeout);
  EXPECT_FALSE(port.locked());
  EXPECT_LT(StepsToShow(row), 500);
}

TEST_P(SteppedDma, NoTransferIsCancelledHoweverLongThePortWasTaken) {
  int number = 0;
  for (const Micros taken :
       {milliseconds(99), milliseconds(101), milliseconds(5'000)}) {
    port.SetTakenByAnother(true);
    osd->Print(kTopLeft, std::to_string(++number));
    for (Micros time = {}; time < taken; time += period()) Step();
    port.SetTakenByAnother(false);
    EXPECT_LT(StepsToShow(std::to_string(number)), 500);
  }
  EXPECT_EQ(osd->health().bus_errors, 0U);
}

TEST_P(SteppedDma, APortThatIsNeverFreeIsReported) {
  port.SetTakenByAnother(true);
  osd->Print(kTopLeft, "1");
  sim::Time start = wire.time();
  EXPECT_EQ(osd->Flush().cause(), Cause::kTimeout);
  EXPECT_LT(wire.time() - start, milliseconds(110));

  for (start = wire.time(); osd->Step(kBudget).status.ok();) {
    port.Sleep(period());
    ASSERT_LE(wire.time() - start, seconds(12));
  }
}

TEST_P(SteppedDma, AStepThatComesAnHourLateCancelsNothing) {
  osd->Print(kTopLeft, "123");
  Step();
  port.Sleep(seconds(1));
  wire.Advance(std::chrono::hours(1));
  EXPECT_LT(StepsToShow("123"), 500);
}

TEST_P(SteppedDma, UpkeepDelaysAChangeByAtMostTwoStepsAndStillHeals) {
  ASSERT_TRUE(osd->SetUpkeep(kNoUpkeep).ok());
  const int without = StepsToShow("0");
  ASSERT_TRUE(osd->SetUpkeep({.repaint_period = milliseconds(10)}).ok());
  wire.chip().CorruptCell({0, 9}, {Glyph{1}});
  const Cell blank = wire.chip().cell({0, 8});
  for (int step = 0; step < 60; ++step) Step();
  EXPECT_EQ(wire.chip().cell({0, 9}), blank);

  for (int trial = 1; trial < 40; ++trial) {
    for (int idle = 0; idle < 1 + trial % 5; ++idle) Step();
    ASSERT_LE(StepsToShow(std::to_string(trial % 10)), without + 2) << trial;
  }
  // Never idle, upkeep takes turns.
  int worst = 0;
  for (int trial = 0; trial < 100; ++trial) {
    worst = std::max(worst, StepsToShow(std::to_string(trial % 10)));
  }
  EXPECT_LE(worst, without + 2);
}

TEST(SharedDmaPort, IsFreeBetweenTheFramesOfALoopThatStepsUntilDone) {
  Wire wire(sim::MakeModel("ms6469").value());
  FakeDmaPort port(wire);
  const auto osd = MakeDevice("ms6469", port, port);
  ASSERT_EQ(osd->Init().cause(), Cause::kOk);
  for (int frame = 0; frame < 100; ++frame) {
    for (StepResult step; !(step = osd->Step(kBudget)).done;)
      port.Sleep(step.wait);
    port.Sleep(milliseconds(20));
    ASSERT_FALSE(port.locked()) << frame;
  }
}

TEST(SharedDmaPort, ProbeWaitsForThePortAndThenGivesItsTransferTime) {
  struct FreedLate final : Clock {
    FreedLate(FakeDmaPort& dma, Micros when) : port(dma), free_at(when) {}
    Instant Now() override { return port.Now(); }
    void Sleep(Micros length) override {
      port.Sleep(length);
      port.SetTakenByAnother(Now() - Instant() < free_at);
    }
    FakeDmaPort& port;
    Micros free_at;
  };
  // Probe() begins after 50 ms, and then waits for 100.
  for (const int micros : {110'000, 149'990, 150'000, 150'010}) {
    Wire wire(sim::MakeModel("at7456e").value());
    FakeDmaPort port(wire);
    FreedLate clock(port, Micros(micros));
    EXPECT_EQ(Probe(port, clock).chip, ProbedChip::kAt7456e) << micros;
  }
}

}  // namespace
}  // namespace osdkit::test
