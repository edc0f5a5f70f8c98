// The code in docs/hardware.md, run on the fakes.

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

#include "absl/status/statusor.h"
#include "fake_kernel/fake_kernel.h"
#include "fake_pins.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/arduino.h"
#include "osdkit/at7456e.h"
#include "osdkit/bitbang_bus.h"
#include "osdkit/blocking_bus.h"
#include "osdkit/dma_bus.h"
#include "osdkit/function_clock.h"
#include "osdkit/gpio_lines.h"
#include "osdkit/monotonic_clock.h"
#include "osdkit/recording_bus.h"
#include "osdkit/spidev_bus.h"
#include "scratch.h"
#include "wire.h"

namespace {

using osdkit::test::Wire;

Wire* board = nullptr;

class HardwareDocs : public testing::Test {
 protected:
  void SetUp() override { board = &wire; }
  void TearDown() override {
    EXPECT_EQ(wire.chip().screen().RowText(7), "            HELLO");
    EXPECT_THAT(wire.Complaints(), testing::IsEmpty());
  }

  Wire wire{osdkit::sim::MakeModel("at7456e").value()};
};

void SayHello(osdkit::OsdDevice& osd) {
  ASSERT_TRUE(osd.Init().ok());
  osd.Print(osdkit::kCenter, "HELLO");
  ASSERT_TRUE(osd.Flush().ok());
}

// A board's own functions.
void WriteCsPin(bool high) { board->SetSelected(!high); }
uint32_t ReadMicros() { return board->Now().micros; }
void DelayMicros(uint32_t count) { board->Advance(osdkit::Micros(count)); }
bool SpiExchange(const uint8_t* tx, uint8_t* rx, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    const uint8_t reply = board->Exchange(tx[i], osdkit::Megahertz(8));
    if (rx != nullptr) rx[i] = reply;
  }
  return true;
}

class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  void Select(bool selected) override { WriteCsPin(!selected); }
  bool Transfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    return SpiExchange(tx, rx, size);  // rx may be null, or equal to tx
  }
};

TEST_F(HardwareDocs, AnyMcu) {
  osdkit::FunctionClock osd_clock(ReadMicros, DelayMicros);
  OsdBus bus(osd_clock, {.clock = osdkit::Megahertz(8)});
  osdkit::At7456e osd(bus, osd_clock);
  SayHello(osd);
}

osdkit::DmaBus* dma_bus = nullptr;

// Its interrupt comes before it has even returned.
bool SpiStartDma(const uint8_t* tx, uint8_t* rx, size_t size) {
  dma_bus->TransferDone(SpiExchange(tx, rx, size));
  return true;
}
void SpiCancelDma() { ADD_FAILURE() << "no transfer was late"; }

class OsdDmaBus final : public osdkit::DmaBus {
 public:
  using DmaBus::DmaBus;

 private:
  void Select(bool selected) override { WriteCsPin(!selected); }
  Progress StartTransfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    return SpiStartDma(tx, rx, size) ? Progress::kRunning : Progress::kFailed;
  }
  void StopTransfer() override { SpiCancelDma(); }
};

TEST_F(HardwareDocs, Dma) {
  OsdDmaBus bus(wire);
  dma_bus = &bus;
  osdkit::At7456e osd(bus, wire);
  SayHello(osd);
}

TEST_F(HardwareDocs, BitBang) {
  osdkit::test::FakePins fake(wire);
  const auto [cs, sclk, mosi, miso_pin] = fake.pins(/*with_miso=*/true);
  osdkit::InputPin& miso = *miso_pin;
  osdkit::Clock& osd_clock = wire;
  osdkit::BitBangBus bus({.cs = cs, .sclk = sclk, .mosi = mosi, .miso = &miso},
                         osd_clock);
  osdkit::At7456e osd(bus, osd_clock);
  SayHello(osd);
}

TEST_F(HardwareDocs, Arduino) {
  SPIClass SPI(wire);
  osdkit::ArduinoClock osd_clock;
  osdkit::ArduinoBus bus(SPI, /*cs_pin=*/10, osd_clock);
  osdkit::At7456e osd(bus, osd_clock);

  // In setup(), before osd.Init():
  SPI.begin();
  bus.Begin();
  SayHello(osd);
}

int ShowHello(const std::string& path) {  // such as "/dev/spidev0.0"
  absl::StatusOr<osdkit::SpidevBus> bus = osdkit::SpidevBus::Open(path);
  if (!bus.ok()) {
    std::cerr << bus.status().message() << '\n';
    return 2;
  }
  osdkit::MonotonicClock clock;
  osdkit::At7456e osd(*bus, clock);
  osdkit::Status status = osd.Init();
  osd.Print(osdkit::kCenter, "HELLO");
  if (status.ok()) status = osd.Flush();
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 1;
}

TEST_F(HardwareDocs, Linux) {
  const osdkit::test::FakeKernel kernel(wire);
  EXPECT_EQ(ShowHello(osdkit::test::kSpidevPath), 0);
}

TEST_F(HardwareDocs, LinuxWithResetAndVsync) {
  const osdkit::test::FakeKernel kernel(wire);
  auto bus = osdkit::SpidevBus::Open(osdkit::test::kSpidevPath);
  osdkit::MonotonicClock clock;
  const std::string gpiochip = osdkit::test::kGpioPath;
  auto reset = osdkit::GpioOutput::Open({.chip = gpiochip, .offset = 25});
  auto vsync = osdkit::GpioVsync::Open({.chip = gpiochip, .offset = 24});
  ASSERT_TRUE(bus.ok() && reset.ok() && vsync.ok());
  osdkit::BlankingByPin blanking(*vsync);
  osdkit::At7456e osd(*bus, clock,
                      {.reset_pin = &*reset, .blanking = &blanking});
  SayHello(osd);
}

TEST_F(HardwareDocs, Recording) {
  const osdkit::test::Scratch scratch;
  const std::string path = scratch.Path("osd.vcd");
  osdkit::Clock& clock = wire;
  OsdBus bus(clock);
  std::ofstream file(path);
  osdkit::RecordingBus recorder(bus, clock, file,
                                {.format = osdkit::RecordingFormat::kVcd});
  osdkit::At7456e osd(recorder, clock);
  SayHello(osd);
  EXPECT_GT(file.tellp(), 1'000);
}

}  // namespace
