#include <chrono>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "fake_ports.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/recording_bus.h"
#include "rigs.h"
#include "scratch.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

class RecordingTest : public testing::Test {
 protected:
  Status Send(Bus& bus, const std::vector<Burst>& bursts,
              Hertz clock = Megahertz(10)) {
    return test::Send(bus, wire, {bursts, clock});
  }

  Wire wire;
  FakeBlockingPort port{wire};
  std::ostringstream out;
  const Bytes bytes = {0xC0, 0x11};
};

TEST_F(RecordingTest, WritesSelectsPausesRepliesClocksAndMarks) {
  wire.Advance(std::chrono::seconds(3));
  RecordingBus bus(port, wire, out);
  wire.Advance(std::chrono::milliseconds(50));
  bus.Mark("begin");
  Bytes in_place = {0xA0, 0xFF};
  ASSERT_TRUE(Send(bus, {{.tx = in_place, .rx = in_place.data()},
                         {.tx = bytes, .frame_bytes = 1}})
                  .ok());
  wire.Advance(Micros(100));
  ASSERT_TRUE(
      Send(bus, {{.tx = bytes, .byte_gap = Pause(12)}}, Kilohertz(500)).ok());
  bus.Mark("end");
  EXPECT_EQ(out.str(),
            "# begin\n"
            "# sclk_hz 10000000\n"
            "50000000 A0 FF | 26 4B\n"
            "50001800 C0\n"
            "50002800 11\n"
            "# sclk_hz 500000\n"
            "50103000 C0 +12000 11\n"
            "# end\n");
}

TEST_F(RecordingTest, TimeGoesOnAcrossTheClocksWrap) {
  RecordingBus bus(port, wire, out);
  for (int hour = 0; hour < 2; ++hour) {
    wire.Advance(std::chrono::hours(1));
    ASSERT_TRUE(Send(bus, {{.tx = bytes}}).ok());
  }
  EXPECT_THAT(out.str(), EndsWith("\n7200000001000 C0 11\n"));
}

TEST_F(RecordingTest, AFailedBatchIsAComment) {
  RecordingBus bus(port, wire, out);
  port.FailAfterBytes(1);
  EXPECT_FALSE(Send(bus, {{.tx = bytes}}).ok());
  EXPECT_EQ(out.str(), "# failed batch of 2 bytes: BusError\n");
}

TEST_F(RecordingTest, AMarkFollowsTheBatchThatIsRunning) {
  FakeDmaPort dma(wire);
  RecordingBus bus(dma, wire, out);
  const Burst burst = {.tx = bytes};
  ASSERT_TRUE(bus.Start({{&burst, 1}, Megahertz(10)}).ok());
  bus.Mark("frame 1");
  dma.Interrupt();
  EXPECT_EQ(bus.Poll(), Status());
  EXPECT_EQ(bus.Poll(), Status());
  ASSERT_TRUE(bus.Start({{&burst, 1}, Megahertz(10)}).ok());
  bus.Abort();
  EXPECT_FALSE(dma.transferring());
  EXPECT_EQ(out.str(),
            "# sclk_hz 10000000\n100 C0 11\n# frame 1\n"
            "# failed batch of 2 bytes: Timeout\n");
}

TEST_F(RecordingTest, AMarkCannotBecomeTraffic) {
  RecordingBus(port, wire, out).Mark("one\n5 00");
  EXPECT_EQ(out.str(), "# one\\x0A5 00\n");
}

TEST_F(RecordingTest, AVcdHasEachEdgeAndEndsWithATime) {
  RecordingBus bus(port, wire, out, {RecordingFormat::kVcd});
  const Bytes one = {0b1000'0000};
  ASSERT_TRUE(Send(bus, {{.tx = one}}).ok());
  EXPECT_THAT(out.str(), HasSubstr("$timescale 10 ns $end"));
  EXPECT_THAT(out.str(), HasSubstr("#10\n0a\n1c\n#15\n1b\n#20\n0b\n0c\n"));
  EXPECT_THAT(out.str(), EndsWith("#85\n1b\n#90\n0b\n1a\n#100\n"));
}

TEST_F(RecordingTest, SigrokDecodesTheVcd) {
  const Scratch scratch;
  if (scratch.Run("command -v sigrok-cli").exit_status != 0) {
    GTEST_SKIP() << "sigrok-cli is not installed";
  }
  std::ofstream file(scratch.Path("bus.vcd"));
  RecordingBus bus(port, wire, file, {RecordingFormat::kVcd});
  Bytes in_place = {0xA0, 0xFF};
  ASSERT_TRUE(Send(bus, {{.tx = in_place, .rx = in_place.data()}}).ok());
  bus.Mark("frame 0");
  ASSERT_TRUE(Send(bus, {{.tx = bytes, .frame_bytes = 1}}, Megahertz(3)).ok());
  file.close();
  const auto decode = [&](const std::string& line) {
    return scratch
        .Run(
            "sigrok-cli -i bus.vcd -P spi:cs=CS:clk=SCLK:mosi=MOSI:miso=MISO "
            "-A spi=" +
            line + "-transfer")
        .out;
  };
  EXPECT_EQ(decode("mosi"), "spi-1: A0 FF\nspi-1: C0\nspi-1: 11\n");
  EXPECT_THAT(decode("miso"), testing::StartsWith("spi-1: 26 4B\n"));
}

}  // namespace
}  // namespace osdkit::test
