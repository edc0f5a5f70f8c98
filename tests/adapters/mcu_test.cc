// What the firmware adapters do beyond the contract of Bus.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fake_pins.h"
#include "fake_ports.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "make_device.h"
#include "osdkit/arduino.h"
#include "osdkit/function_clock.h"
#include "osdkit/probe.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::IsSupersetOf;
using ::testing::SizeIs;

class McuTest : public testing::Test {
 protected:
  void TearDown() override {
    EXPECT_THAT(wire.Complaints(), IsEmpty());
    EXPECT_FALSE(wire.selected());
  }

  Batch Holding(const Burst& burst, Hertz clock = Megahertz(10)) {
    burst_ = burst;
    return {{&burst_, 1}, clock};
  }

  Wire wire;
  const Bytes three = {1, 2, 3};

 private:
  Burst burst_;
};

// The least that a user writes.
class FixedClockBus final : public BlockingBus {
 public:
  explicit FixedClockBus(Wire& wire) : BlockingBus(wire), wire_(wire) {}

 private:
  void Select(bool selected) override { wire_.SetSelected(selected); }
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint8_t miso = wire_.Exchange(tx[i], profile().clock);
      if (rx != nullptr) rx[i] = miso;
    }
    return true;
  }

  Wire& wire_;
};

using BlockingBusTest = McuTest;

TEST_F(BlockingBusTest, WithAFixedClockRefusesABatchThatNeedsASlowerOne) {
  FixedClockBus bus(wire);
  EXPECT_EQ(bus.Start(Holding({.tx = three}, Kilohertz(500))).cause(),
            Cause::kClockTooFast);
  EXPECT_THAT(wire.selects(), IsEmpty());
}

TEST(TwoFunctions, AreEnoughToDetectAndDriveAChip) {
  Wire wire(sim::MakeModel("at7456e").value());
  FixedClockBus bus(wire);
  EXPECT_EQ(Probe(bus, wire).chip, ProbedChip::kAt7456e);
  const auto osd = MakeDevice("at7456e", bus, wire);
  ASSERT_EQ(osd->Init().cause(), Cause::kOk);
  osd->Print(kTopLeft, "HELLO");
  ASSERT_EQ(osd->Flush().cause(), Cause::kOk);
  EXPECT_EQ(wire.chip().screen().RowText(0), "HELLO");
  EXPECT_THAT(wire.Complaints(), IsEmpty());
}

TEST_F(BlockingBusTest, SendsNothingWithoutTheLock) {
  FakeBlockingPort port(wire);
  port.SetTakenByAnother(true);
  EXPECT_EQ(port.Start(Holding({.tx = three})).cause(), Cause::kBusError);
  EXPECT_THAT(wire.selects(), IsEmpty());
}

using DmaBusTest = McuTest;

TEST_F(DmaBusTest, InterruptsAloneSendABatchAndFreeThePort) {
  FakeDmaPort port(wire);
  ASSERT_TRUE(port.Start(Holding({.tx = three, .frame_bytes = 1})).ok());
  EXPECT_EQ(port.Poll(), std::nullopt);
  EXPECT_EQ(wire.time(), sim::Time());
  while (port.transferring()) port.Interrupt();
  EXPECT_THAT(wire.Mosi(), ElementsAre(Bytes{1}, Bytes{2}, Bytes{3}));
  EXPECT_FALSE(port.locked());
  EXPECT_EQ(port.Poll(), Status());
}

TEST_F(DmaBusTest, FreesThePortWhileTheChipSettles) {
  FakeDmaPort port(wire);
  ASSERT_TRUE(port.Start(Holding({.tx = three, .settle = Pause(50)})).ok());
  port.Interrupt();
  port.TransferDone(/*succeeded=*/false);  // Another device's.
  EXPECT_FALSE(port.locked());
  EXPECT_EQ(port.Poll(), std::nullopt);
  // Long enough for a signed difference to wrap.
  wire.Advance(std::chrono::minutes(40));
  EXPECT_EQ(port.Poll(), Status());
}

TEST_F(DmaBusTest, TakesItsTurnOnASharedPort) {
  FakeDmaPort port(wire);
  port.SetTakenByAnother(true);
  ASSERT_TRUE(port.Start(Holding({.tx = three})).ok());
  EXPECT_EQ(port.Poll(), std::nullopt);
  EXPECT_FALSE(port.transferring());
  port.SetTakenByAnother(false);
  EXPECT_EQ(port.Poll(), std::nullopt);
  port.Interrupt();
  EXPECT_THAT(wire.Mosi(), ElementsAre(three));
}

// The least that a user writes.
class LoneDmaBus : public DmaBus {
 public:
  using DmaBus::DmaBus;
  virtual ~LoneDmaBus() = default;

  int transfers = 0;

 private:
  void Select(bool /*selected*/) override {}
  Progress StartTransfer(const std::uint8_t* /*tx*/, std::uint8_t* /*rx*/,
                         std::size_t /*size*/) override {
    ++transfers;
    return Progress::kRunning;
  }
  void StopTransfer() override {}
};

TEST_F(DmaBusTest, SharesItsPortOnlyIfItHasALock) {
  LoneDmaBus alone(wire);
  ASSERT_TRUE(alone.Start(Holding({.tx = three})).ok());
  EXPECT_FALSE(alone.batch_progress()->shares_port);
  FakeDmaPort shared(wire);
  ASSERT_TRUE(shared.Start(Holding({.tx = three})).ok());
  EXPECT_TRUE(shared.batch_progress()->shares_port);
  shared.Interrupt();
}

TEST_F(DmaBusTest, TakesATurnThatIsOfferedJustAsItIsRefused) {
  struct Interrupted final : LoneDmaBus {
    using LoneDmaBus::LoneDmaBus;
    bool Lock() override {
      if (++asked == 1) TakeTurn();
      return asked > 1;
    }
    int asked = 0;
  } bus(wire);
  ASSERT_TRUE(bus.Start(Holding({.tx = three})).ok());
  EXPECT_EQ(bus.transfers, 1);
  bus.TakeTurn();
  EXPECT_EQ(bus.asked, 2);
}

TEST_F(DmaBusTest, LocksOnceWhenAPollComesInTheMidstOfATurn) {
  struct Interrupted final : LoneDmaBus {
    using LoneDmaBus::LoneDmaBus;
    bool Lock() override {
      if (++asked == 2) Poll();
      return asked > 1;
    }
    int asked = 0;
  } bus(wire);
  ASSERT_TRUE(bus.Start(Holding({.tx = three})).ok());
  bus.TakeTurn();
  EXPECT_EQ(bus.asked, 2);
  EXPECT_EQ(bus.transfers, 1);
}

TEST_F(DmaBusTest, FreesAPortThatCannotGoSlowlyEnoughAndSendsNothing) {
  FakeDmaPort port(wire);
  const Status started = port.Start(Holding({.tx = three}, Kilohertz(1)));
  EXPECT_EQ(started.ok() ? port.Poll() : started, Status(Cause::kClockTooFast));
  EXPECT_FALSE(port.locked());
  EXPECT_THAT(wire.selects(), IsEmpty());
}

TEST_F(DmaBusTest, RefusesASecondBatchWhileOneRuns) {
  FakeDmaPort port(wire);
  const Batch batch = Holding({.tx = three});
  ASSERT_TRUE(port.Start(batch).ok());
  EXPECT_EQ(port.Start(batch).cause(), Cause::kBusy);
  port.Interrupt();
  EXPECT_THAT(wire.Mosi(), ElementsAre(three));
}

TEST_F(DmaBusTest, RefusesAPauseThatItsClockCannotTime) {
  FakeDmaPort port(wire);
  EXPECT_EQ(
      port.Start(Holding({.tx = three, .settle = std::chrono::minutes(72)})),
      Cause::kInvalidArgument);
  EXPECT_FALSE(port.locked());
}

TEST_F(DmaBusTest, AbortFreesEverythingInEachPhase) {
  FakeDmaPort port(wire);
  const Batch batch =
      Holding({.tx = three, .byte_gap = Pause(5), .settle = Pause(5)});
  // Waiting for the lock, then each transfer and each pause.
  for (int events = -1; events < 6; ++events) {
    SCOPED_TRACE(events);
    port.SetTakenByAnother(events < 0);
    ASSERT_TRUE(port.Start(batch).ok());
    for (int event = 0; event < events; ++event) {
      if (port.transferring()) {
        port.Interrupt();
      } else {
        wire.Advance(Micros(10));
        ASSERT_EQ(port.Poll(), std::nullopt);
      }
    }
    port.Abort();
    EXPECT_FALSE(wire.selected() || port.locked() || port.transferring());
    EXPECT_EQ(port.Poll(), Status(Cause::kTimeout));
  }
}

std::uint32_t ticks = 0;

TEST(FunctionClockTest, UsesTheBoardsFunctions) {
  ticks = 7;
  FunctionClock clock([] { return ticks; },
                      [](std::uint32_t micros) { ticks += micros; });
  clock.Sleep(Micros(30));
  clock.Sleep(Micros(-1));
  EXPECT_EQ(clock.Now().micros, 37U);
}

TEST(FunctionClockTest, SleepsLongerThanTheBoardsFunctionCan) {
  static Micros slept;
  FunctionClock clock([] { return ticks; },
                      [](std::uint32_t micros) { slept += Micros(micros); });
  clock.Sleep(std::chrono::hours(3));
  EXPECT_EQ(slept, std::chrono::hours(3));
}

TEST(FunctionClockTest, SpinsOneTickMoreAcrossTheWrap) {
  ticks = UINT32_MAX - 5;
  FunctionClock clock([] { return ++ticks; });
  clock.Sleep(Micros(20));
  EXPECT_EQ(ticks, 16U);
}

using BitBangBusTest = McuTest;

TEST_F(BitBangBusTest, MeetsEveryEdgeAtEveryClock) {
  const Bytes patterns = {0b0101'0101, 0b1010'1010, 0b1111'1111, 0, 1};
  for (const Hertz clock : {Kilohertz(3), Kilohertz(333), Megahertz(7),
                            Megahertz(10), Megahertz(400)}) {
    FakePins pins(wire);
    BitBangBus bus(pins.pins(true), wire, {clock, FakePins::Delay});
    EXPECT_LE(bus.profile().clock, std::min(clock, Megahertz(10)));
    Bytes replies(patterns.size());
    const Batch batch = Holding(
        {.tx = patterns, .rx = replies.data(), .frame_bytes = 2}, clock);
    ASSERT_TRUE(bus.Start(batch).ok());
    EXPECT_EQ(replies.back(), wire.AllBytes().back().miso);
  }
  EXPECT_THAT(wire.selects(), SizeIs(15));
}

TEST(FakePinsTest, CatchesEdgesThatComeTooSoon) {
  Wire wire;
  FakePins pins(wire);
  BitBangBus bus(pins.pins(true), wire, {Megahertz(10), [](Nanos) {}});
  const Bytes bytes = {0b0101'0101, 0};
  const Burst burst = {.tx = bytes, .frame_bytes = 1};
  ASSERT_TRUE(bus.Start({{&burst, 1}}).ok());
  EXPECT_THAT(wire.Complaints(),
              IsSupersetOf({"tCP is too short", "tCH is too short",
                            "tCL is too short", "tCSS0 is too short",
                            "tCSH1 is too short", "tCSW is too short",
                            "tDS is too short", "tDH is too short"}));
}

TEST_F(BitBangBusTest, TakesTheTimeThatItsProfileStates) {
  FakePins pins(wire);
  BitBangBus bus(pins.pins(false), wire, {.max_clock = Kilohertz(300)});
  const BusProfile profile = bus.profile();
  EXPECT_EQ(profile.clock, Kilohertz(250));
  const Batch batch = Holding({.tx = three, .frame_bytes = 1});
  ASSERT_TRUE(bus.Start(batch).ok());
  const std::vector<WireByte> bytes = wire.AllBytes();
  EXPECT_EQ(bytes[1].start - bytes[0].start,
            ByteTime(profile.clock) + profile.select_cost);
}

TEST(BitBangBusAtRest, HoldsChipSelectHighAndLeavesTheSharedPinsAlone) {
  struct Pin final : OutputPin {
    Status Set(Level to) override {
      level = to;
      return {};
    }
    std::optional<Level> level;
  } cs, sclk, mosi;
  Wire wire;
  const BitBangBus bus({.cs = cs, .sclk = sclk, .mosi = mosi}, wire);
  EXPECT_EQ(cs.level, Level::kHigh);
  EXPECT_EQ(sclk.level, std::nullopt);
  EXPECT_EQ(mosi.level, std::nullopt);
}

TEST_F(BitBangBusTest, PassesOnAPinsOwnError) {
  FakePins pins(wire);
  BitBangBus bus(pins.pins(false), wire);
  pins.FailMosiAfterBytes(0);
  EXPECT_EQ(bus.Start(Holding({.tx = three})).message(), "the pin is gone");
}

using ArduinoTest = McuTest;

TEST_F(ArduinoTest, SleepsInFullWhenDelayReturnsEarly) {
  const SPIClass board(wire);
  ArduinoClock clock;
  for (const Micros length : {Micros(999), Micros(1'000), Micros(50'300)}) {
    wire.Advance(Nanos(700'900));
    const sim::Time start = wire.time();
    clock.Sleep(length);
    EXPECT_GE(wire.time() - start, length);
    EXPECT_LE(wire.time() - start, length + Micros(2));
  }
}

}  // namespace
}  // namespace osdkit::test
