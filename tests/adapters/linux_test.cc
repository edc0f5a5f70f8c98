// The Linux adapters, on the fake kernel.

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "fake_kernel/fake_kernel.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/at7456e.h"
#include "osdkit/gpio_lines.h"
#include "osdkit/internal/file_descriptor.h"
#include "osdkit/monotonic_clock.h"
#include "osdkit/spidev_bus.h"
#include "osdkit/workloads/replay.h"
#include "osdkit/workloads/workload.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::absl::StatusCode;
using ::std::chrono::milliseconds;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;

MATCHER_P2(FailsWith, code, words, "") {
  *result_listener << arg.status();
  const std::string message(arg.status().message());
  return arg.status().code() == code &&
         testing::Value(message, HasSubstr(words));
}

// A path that is there, and is no device.
std::string OrdinaryFile() {
  std::string path = testing::TempDir() + "osdkit_not_a_device";
  std::ofstream(path, std::ios::app).flush();
  return path;
}

class SpidevTest : public testing::Test {
 protected:
  void Boot(const KernelOptions& options = {}) {
    kernel.emplace(wire, options);
    bus = SpidevBus::Open(kSpidevPath).value();
  }

  Status Send(const std::vector<Burst>& bursts) {
    return bus->Start({bursts, Megahertz(10)});
  }

  // How many messages it takes to strobe so many bytes.
  int MessagesToStrobe(std::size_t count) {
    const int before = kernel->messages();
    const std::size_t selects = wire.selects().size();
    const Bytes bytes(count, 1);
    EXPECT_TRUE(Send({{.tx = bytes, .frame_bytes = 1}}).ok());
    EXPECT_EQ(wire.selects().size() - selects, count);
    return kernel->messages() - before;
  }

  void TearDown() override {
    EXPECT_THAT(wire.Complaints(), IsEmpty());
    EXPECT_FALSE(wire.selected());
  }

  Wire wire;
  std::optional<FakeKernel> kernel;
  std::optional<SpidevBus> bus;
};

TEST_F(SpidevTest, TheFakeKernelHasTheRealOnesTraps) {
  Boot();
  const internal::FileDescriptor file(open64(kSpidevPath, O_RDWR));
  std::array<spi_ioc_transfer, 512> transfers;
  const std::uint8_t one = 1;
  transfers.fill({.tx_buf = reinterpret_cast<std::uintptr_t>(&one), .len = 1});
  // SPI_IOC_MESSAGE(512), which a pedantic compiler refuses.
  const auto too_many = _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, SPI_MSGSIZE(512));
  EXPECT_EQ(ioctl(file.get(), too_many, transfers.data()), 0);
  EXPECT_EQ(ioctl(file.get(), SPI_IOC_MESSAGE(33), transfers.data()), -1);
  EXPECT_EQ(errno, EMSGSIZE);
  EXPECT_THAT(wire.selects(), IsEmpty());

  spi_ioc_transfer no_buffer = {
      .len = 2, .cs_change = 1, .word_delay_usecs = 9};
  EXPECT_EQ(ioctl(file.get(), SPI_IOC_MESSAGE(1), &no_buffer), 2);
  EXPECT_TRUE(wire.selected());
  EXPECT_EQ(wire.AllBytes()[0].end, wire.AllBytes()[1].start);
  EXPECT_EQ(ioctl(file.get(), SPI_IOC_MESSAGE(1), transfers.data()), 1);
  EXPECT_THAT(wire.Mosi(), ElementsAre(Bytes{0, 0, 1}));
}

TEST_F(SpidevTest, PutsAtMost511TransfersInAMessage) {
  Boot({.spidev = {.bufsiz = 65'536, .alignment = 8}});
  EXPECT_EQ(MessagesToStrobe(511), 1);
  EXPECT_EQ(MessagesToStrobe(512), 2);
}

TEST_F(SpidevTest, LearnsTheAlignmentOnce) {
  Boot();
  EXPECT_EQ(MessagesToStrobe(33), 3);
  EXPECT_EQ(MessagesToStrobe(33), 2);
  EXPECT_EQ(MessagesToStrobe(32), 1);
}

TEST_F(SpidevTest, TakesItsLargestBatchFromBufsiz) {
  Boot({.spidev = {.bufsiz = 1'000}});
  EXPECT_EQ(bus->profile().max_batch_bytes, 896U);
}

TEST_F(SpidevTest, CopesWithASmallBufsizThatItCannotRead) {
  Boot({.spidev = {.bufsiz = 512}, .has_sysfs = false});
  MessagesToStrobe(100);
  EXPECT_EQ(MessagesToStrobe(100), 25);
  const Bytes too_long(513);
  EXPECT_THAT(Send({{.tx = too_long}}).message(), HasSubstr("spidev.bufsiz"));
}

TEST_F(SpidevTest, NeverSplitsAPairedRunBetweenMessages) {
  Boot();
  const Bytes piece = {7, 1};
  std::vector<Burst> bursts;
  for (int i = 1; i <= 800; ++i) {
    bursts.push_back({.tx = piece, .keep_selected = i % 20 != 0});
  }
  ASSERT_TRUE(Send(bursts).ok());
  EXPECT_GT(kernel->messages(), 1);
  ASSERT_THAT(wire.Mosi(), testing::AllOf(SizeIs(40), Each(SizeIs(40))));
  for (const std::vector<WireByte>& run : wire.selects()) {
    EXPECT_EQ(run.back().end - run.front().start, 40 * ByteTime(Megahertz(10)));
  }
}

TEST_F(SpidevTest, SplitsBetweenSelectsWhereItCan) {
  Boot();
  const Bytes row(20, 1);
  const Burst paced = {.tx = row, .byte_gap = Pause(2)};
  ASSERT_TRUE(Send({paced, paced, paced}).ok());
  ASSERT_THAT(wire.selects(), SizeIs(3));
  for (const std::vector<WireByte>& run : wire.selects()) {
    EXPECT_EQ(run.back().start - run.front().start,
              19 * (ByteTime(Megahertz(10)) + Pause(2)));
  }
}

TEST_F(SpidevTest, RaisesSelectWhenTheRestOfASelectIsRefused) {
  Boot();
  MessagesToStrobe(33);
  kernel->FailMessage(1, ENOMEM);
  const Bytes long_row(40, 1);
  EXPECT_EQ(Send({{.tx = long_row, .byte_gap = Pause(2)}}).cause(),
            Cause::kBusError);
  EXPECT_THAT(wire.selects().back(), SizeIs(32));
  EXPECT_FALSE(wire.selected());
}

TEST_F(SpidevTest, SaysWhyATransferFailed) {
  Boot();
  const Bytes bytes = {1};
  kernel->FailMessage(0, ESHUTDOWN);
  EXPECT_THAT(Send({{.tx = bytes}}).message(), HasSubstr("removed"));
  kernel->FailMessage(0, EINVAL);
  EXPECT_THAT(Send({{.tx = bytes}}).message(), HasSubstr("clock"));
}

TEST_F(SpidevTest, SaysWhatToDoAboutADeviceThatWillNotOpen) {
  Boot();
  EXPECT_THAT(SpidevBus::Open("/osdkit-fake/\x1b[2J"),
              FailsWith(StatusCode::kNotFound, "\\x1B[2J: no such device"));
  EXPECT_THAT(SpidevBus::Open("/osdkit-fake/spidev9.9"),
              FailsWith(StatusCode::kNotFound, "dtparam=spi=on"));
  EXPECT_THAT(SpidevBus::Open(kForbiddenPath),
              FailsWith(StatusCode::kPermissionDenied, "usermod -aG spi"));
  EXPECT_THAT(SpidevBus::Open(OrdinaryFile()),
              FailsWith(StatusCode::kInvalidArgument, "not a spidev"));
  EXPECT_THAT(SpidevBus::Open(kGpioPath),
              FailsWith(StatusCode::kInvalidArgument, "not a spidev"));
  EXPECT_THAT(SpidevBus::Open(testing::TempDir()),
              FailsWith(StatusCode::kInvalidArgument, "folder"));
  EXPECT_THAT(SpidevBus::Open(kSpidevPath, {.max_clock = {}}),
              FailsWith(StatusCode::kInvalidArgument, "0 Hz"));
  bus.reset();
  EXPECT_EQ(kernel->open_devices(), 0U);
}

TEST(SpidevFrameTest, AHudFrameIsOneSystemCall) {
  const auto hud =
      workloads::LoadWorkload(OSDKIT_SOURCE_DIR "/bench/workloads/hud.frames")
          .value();
  Wire wire(sim::MakeModel("at7456e").value());
  const FakeKernel kernel(wire);
  MonotonicClock clock;
  SpidevBus bus = SpidevBus::Open(kSpidevPath).value();
  At7456e osd(bus, clock);
  ASSERT_TRUE(workloads::StartReplay(osd).ok());
  std::map<int, int> frames_by_calls;
  for (int frame = 0; frame < hud.frames(); ++frame) {
    wire.Advance(milliseconds(20));
    ASSERT_TRUE(workloads::DrawChanges(osd, hud.Frame(frame)).ok());
    const int before = kernel.system_calls();
    ASSERT_TRUE(osd.Flush().ok());
    ++frames_by_calls[kernel.system_calls() - before];
  }
  EXPECT_THAT(frames_by_calls, ElementsAre(testing::Pair(1, hud.frames())));
  EXPECT_THAT(wire.Complaints(), IsEmpty());
}

class GpioTest : public testing::Test {
 protected:
  static GpioLine Line(std::uint32_t offset) { return {kGpioPath, offset}; }

  void TearDown() override { EXPECT_THAT(wire.Complaints(), IsEmpty()); }

  Wire wire{sim::MakeModel("at7456e").value()};
  FakeKernel kernel{wire};
  MonotonicClock clock;
};

TEST_F(GpioTest, TakingTheResetLineDoesNotResetTheChip) {
  GpioOutput reset = GpioOutput::Open(Line(FakeGpio::kResetLine)).value();
  clock.Sleep(Micros(5));
  ASSERT_TRUE(reset.Set(Level::kHigh).ok());
  EXPECT_EQ(wire.chip().counters().resets, 0);
  ASSERT_TRUE(reset.Set(Level::kLow).ok());
  clock.Sleep(Micros(5));
  ASSERT_TRUE(reset.Set(Level::kHigh).ok());
  EXPECT_EQ(wire.chip().counters().resets, 1);
}

TEST_F(GpioTest, VsyncIsTheLatestEdgeHoweverManyAreQueued) {
  GpioVsync vsync = GpioVsync::Open(Line(FakeGpio::kVsyncLine)).value();
  EXPECT_EQ(vsync.LastFall(), std::nullopt);
  for (const int wait : {70, 0, 320, 5'000}) {
    wire.Advance(milliseconds(wait));
    const auto edge = *wire.chip().LastVsync() / Micros(1);
    EXPECT_EQ(vsync.LastFall().value().micros, edge);
  }
}

TEST_F(GpioTest, ADeviceResetsByOneLineAndWritesInBlankingByTheOther) {
  SpidevBus bus = SpidevBus::Open(kSpidevPath).value();
  GpioOutput reset = GpioOutput::Open(Line(FakeGpio::kResetLine)).value();
  GpioVsync vsync = GpioVsync::Open(Line(FakeGpio::kVsyncLine)).value();
  BlankingByPin blanking(vsync);
  At7456e osd(bus, clock, {.reset_pin = &reset, .blanking = &blanking});
  ASSERT_EQ(osd.Init().cause(), Cause::kOk);
  EXPECT_EQ(wire.chip().counters().resets, 2);
  const auto dimmed = wire.chip().counters().writes_outside_blanking;
  for (const char* text : {"ONE", "TWO", "SIX"}) {
    clock.Sleep(milliseconds(27));
    osd.Print(kTopLeft, text);
    ASSERT_EQ(osd.Flush().cause(), Cause::kOk);
    EXPECT_EQ(wire.chip().screen().RowText(0), text);
  }
  EXPECT_EQ(wire.chip().counters().writes_outside_blanking, dimmed);
}

TEST_F(GpioTest, SaysWhatToDoAboutALineThatWillNotOpen) {
  EXPECT_THAT(GpioOutput::Open(Line(FakeGpio::kTakenLine)),
              FailsWith(StatusCode::kFailedPrecondition,
                        "line 8 is in use by \"spi0 CS0\". Stop"));
  EXPECT_THAT(GpioOutput::Open(Line(FakeGpio::kLines)),
              FailsWith(StatusCode::kInvalidArgument, "only 32 lines"));
  EXPECT_THAT(GpioVsync::Open(Line(FakeGpio::kLineWithoutInterrupt)),
              FailsWith(StatusCode::kFailedPrecondition, "interrupt"));
  EXPECT_THAT(GpioVsync::Open({"/osdkit-fake/gpiochip9"}),
              FailsWith(StatusCode::kNotFound, "gpiodetect"));
  EXPECT_THAT(GpioOutput::Open({kForbiddenPath}),
              FailsWith(StatusCode::kPermissionDenied, "usermod -aG gpio"));
  EXPECT_THAT(GpioOutput::Open({OrdinaryFile()}),
              FailsWith(StatusCode::kInvalidArgument, "not a GPIO chip"));
  EXPECT_EQ(kernel.open_devices(), 0U);
}

TEST_F(GpioTest, ALineIsHeldAsLongAsItsObjectLives) {
  {
    const auto held = GpioOutput::Open(Line(1));
    EXPECT_THAT(GpioVsync::Open(Line(1)),
                FailsWith(StatusCode::kFailedPrecondition, "\"osdkit\""));
  }
  EXPECT_TRUE(GpioVsync::Open(Line(1)).ok());
}

TEST(MonotonicClockTest, SleepsToTheMicrosecondDespiteSlackAndSignals) {
  Wire wire;
  const FakeKernel kernel(wire, {.signals = true});
  for (const Micros length : {Micros(0), Micros(30), Micros(50'000)}) {
    const sim::Time start = wire.time();
    MonotonicClock().Sleep(length);
    EXPECT_GE(wire.time() - start, length);
    EXPECT_LT(wire.time() - start, length + Micros(1));
  }
  // The long wait, and its second half after the signal.
  EXPECT_EQ(kernel.system_calls(), 2);
}

TEST(MonotonicClockTest, StopsSpinningOnAClockThatStandsStill) {
  Wire wire;
  const FakeKernel kernel(wire, {.clock_read_time = {}});
  MonotonicClock().Sleep(Micros(30));
  EXPECT_GE(wire.time(), Micros(30));
}

TEST(MonotonicClockTest, MeasuresAcrossTheWrap) {
  Wire wire;
  const FakeKernel kernel(wire, {.clock_read_time = {}});
  wire.Advance(std::chrono::microseconds(UINT32_MAX - 10));
  const Instant before = MonotonicClock().Now();
  wire.Advance(Micros(25));
  EXPECT_EQ(MonotonicClock().Now() - before, Micros(25));
}

}  // namespace
}  // namespace osdkit::test
