// Several chips and a gyro on one DMA port.

#include "shared_port.h"

#include <algorithm>
#include <chrono>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "make_device.h"

namespace osdkit::test {
namespace {

// By the milliseconds between two steps.
class OnASharedPort : public testing::TestWithParam<int> {
 protected:
  void TearDown() override {
    EXPECT_THAT(port.Complaints(), testing::IsEmpty());
  }

  void Start(std::initializer_list<std::string_view> chips) {
    for (const std::string_view chip : chips) {
      seats.push_back(&port.AddSeat(chip));
      devices.push_back(MakeDevice(chip, *seats.back(), port));
      ASSERT_EQ(devices.back()->Init().cause(), Cause::kOk);
      seats.back()->TakeLongestHold();
    }
  }

  // Returns whether a gyro got the port straight after the steps.
  bool StepAll(Micros budget = Micros(200)) {
    const sim::Time end = port.time() + std::chrono::milliseconds(GetParam());
    for (const auto& osd : devices) osd->Step(budget).status.IgnoreError();
    const bool gyro_read = port.TryGyro();
    port.AdvanceTo(end);
    return gyro_read;
  }

  std::string TopRow(int seat) {
    return seats[seat]->chip().screen().RowText(0);
  }

  int StepsToShow(int seat, const std::string& text) {
    devices[seat]->Print(kTopLeft, text);
    int steps = 0;
    for (; TopRow(seat) != text && steps < 1'000; ++steps) StepAll();
    return steps;
  }

  SharedPort port;
  std::vector<SharedPort::Seat*> seats;
  std::vector<std::shared_ptr<OsdDevice>> devices;
};

INSTANTIATE_TEST_SUITE_P(Every, OnASharedPort, testing::Values(1, 20, 250));

TEST_P(OnASharedPort, UpkeepOfOneChipDelaysTheOtherByAFewSteps) {
  Start({"at7456e", "dp7456"});
  ASSERT_TRUE(devices[0]->SetUpkeep({Micros(1), Micros(1'000)}).ok());
  for (int trial = 0; trial < 100; ++trial) {
    for (int idle = 0; idle < trial % 7; ++idle) StepAll();
    ASSERT_LE(StepsToShow(1, std::to_string(trial)), 4) << trial;
  }
}

TEST_P(OnASharedPort, TheSearchForAMissingChipStarvesNoOther) {
  Start({"at7456e", "ms6469"});
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    seats[0]->chip().PowerOff(miso);
    for (int step = 0; step < 30; ++step) StepAll();
    ASSERT_EQ(devices[0]->health().state, ChipState::kMissing);
    for (int trial = 0; trial < 10; ++trial) {
      ASSERT_LE(StepsToShow(1, std::to_string(trial)), 20) << trial;
    }
  }
}

TEST_P(OnASharedPort, SixStillChipsAreAllCheckedAndLeaveAGyroItsTurns) {
  Start({"at7456e", "dp7456", "max7456", "at7456e", "dp7456", "max7456"});
  for (int step = 0; step < 500; ++step) StepAll();
  int readings = 0;
  for (int step = 0; step < 400; ++step) readings += StepAll() ? 1 : 0;
  EXPECT_GE(readings, 4);

  seats.back()->chip().Brownout(Micros(1));
  for (int step = 0; step < 300; ++step) StepAll();
  EXPECT_EQ(devices.back()->health().failed_checks, 1U);
}

TEST_P(OnASharedPort, StepsInQuickSuccessionPutOffNoCheck) {
  Start({"at7456e"});
  for (int frame = 0; frame < 100; ++frame) {
    if (frame % 10 == 0) {
      devices[0]->Print(kTopLeft,
                        std::string(30, static_cast<char>('0' + frame / 10)));
    }
    while (!devices[0]->Step(Micros(1'000)).done) port.Sleep(Micros(1));
    port.Sleep(std::chrono::milliseconds(std::max(GetParam(), 20)));
    if (frame % 10 == 0) {
      seats[0]->TakeLongestHold();
    } else if (frame % 10 == 6) {
      ASSERT_GT(seats[0]->TakeLongestHold(), sim::Time()) << frame;
    }
  }
}

TEST_P(OnASharedPort, A7456sStepNeverWaits) {
  Start({"at7456e", "dp7456"});
  for (int step = 0; step < 300; ++step) {
    if (step % 10 == 0) devices[0]->Print(kTopLeft, std::to_string(step));
    const sim::Time start = port.time();
    for (const auto& osd : devices)
      ASSERT_TRUE(osd->Step(kUnlimited).status.ok());
    ASSERT_EQ(port.time(), start);
    port.Sleep(std::chrono::milliseconds(GetParam()));
  }
}

TEST_P(OnASharedPort, AnMs6469sStepEndsWithThePortFreeInAboutItsBudget) {
  Start({"ms6469"});
  for (const Micros budget : {Micros(161), Micros(400), Micros(3'000)}) {
    for (int step = 0; step < 100; ++step) {
      if (step % 25 == 0)
        devices[0]->Print({0, 0}, std::to_string(budget.count() * step));
      const sim::Time start = port.time();
      ASSERT_TRUE(devices[0]->Step(budget).status.ok());
      ASSERT_FALSE(port.locked());
      ASSERT_LE(port.time() - start, budget * 9 / 8);
      port.Sleep(std::chrono::milliseconds(GetParam()));
    }
    EXPECT_THAT(TopRow(0),
                testing::StartsWith(std::to_string(budget.count() * 75)));
  }
}

TEST_P(OnASharedPort, ABatchThatHadToWaitCountsInTheStepThatSendsIt) {
  Start({"at7456e", "ms6469"});
  const Micros budget(500);
  devices[0]->Print(kTopLeft, "FIRST");
  devices[1]->Print(kTopLeft, std::string(24, 'A'));
  for (int step = 0; step < 100; ++step) {
    const sim::Time start = port.time();
    for (const auto& osd : devices) ASSERT_TRUE(osd->Step(budget).status.ok());
    ASSERT_LE(port.time() - start, budget * 9 / 8);
    port.Sleep(std::chrono::milliseconds(GetParam()));
  }
  EXPECT_EQ(TopRow(1), std::string(24, 'A'));
}

TEST_P(OnASharedPort, ALostInterruptHoldsUpOneStepBriefly) {
  Start({"ms6469"});
  port.LoseNextInterrupt();
  devices[0]->Print(kTopLeft, "1");
  const sim::Time start = port.time();
  for (int step = 0; step < 2; ++step) {
    ASSERT_TRUE(devices[0]->Step(Micros(200)).status.ok());
  }
  EXPECT_LE(port.time() - start, Micros(410));
  EXPECT_LE(StepsToShow(0, "1") * GetParam(), 1'000);
  EXPECT_EQ(devices[0]->health().last_fault, Cause::kTimeout);
}

SharedPort::Seat* front_bus = nullptr;
SharedPort::Seat* rear_bus = nullptr;

// docs/adapters.md shows it.
void OnSpiInterrupt() {
  front_bus->TransferDone();
  rear_bus->TransferDone();
  // Only now, or a bus would take this interrupt for its new transfer's.
  front_bus->TakeTurn();
  rear_bus->TakeTurn();
}

TEST_P(OnASharedPort, TwoBusyChipsEachShowEveryFrameOnceItIsHandedOver) {
  Start({"at7456e", "dp7456"});
  front_bus = seats[0];
  rear_bus = seats[1];
  port.SetInterrupt(OnSpiInterrupt);
  // The repaint takes a turn now and then.
  for (const auto& osd : devices) {
    ASSERT_TRUE(osd->SetUpkeep({.repaint_period = {}}).ok());
  }
  for (int frame = 0; frame < 200; ++frame) {
    const std::string text = std::to_string(frame);
    for (const auto& osd : devices) osd->Print(kTopLeft, text);
    StepAll();
    ASSERT_EQ(TopRow(0), text);
    ASSERT_EQ(TopRow(1), text);
  }
}

TEST_P(OnASharedPort, IsNotHandedToABatchThatOnlyAStepCanEnd) {
  Start({"at7456e", "ms6469"});
  port.HandOverInInterrupt();
  for (const auto& osd : devices) osd->Print(kTopLeft, "1");
  StepAll();
  EXPECT_FALSE(port.locked());
}

}  // namespace
}  // namespace osdkit::test
