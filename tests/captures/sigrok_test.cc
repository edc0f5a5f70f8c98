#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <string>

#include "absl/strings/str_cat.h"
#include "heard.h"
#include "scratch.h"

namespace osdkit::captures {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const ReadOptions kTenMegasamples = {.sample_rate = 10e6};
const ReadOptions kGigasample = {.sample_rate = 1e9};

TEST(SigrokReader, SpreadsBytesOverATransfer) {
  const Heard heard =
      Read("10-20 spi-1: FF\n30-70 spi-1: 00 02\n80-90 spi-1: 41\n",
           kTenMegasamples);
  EXPECT_EQ(heard.bytes, "FF / 00 02 / 41 / ");
  EXPECT_THAT(heard.starts, ElementsAre(1'000, 3'000, 5'000, 8'000));
}

TEST(SigrokReader, TakesByteTimesFromDataBeforeOrAfterItsTransfer) {
  for (const char* text : {
           "11-21 spi-1: 00\n50-60 spi-1: 02\n10-61 spi-1: 00 02\n"
           "71-81 spi-1: 41\n70-82 spi-1: 41\n",
           "10-61 SPI: MISO transfer: FF FF\n10-61 SPI: MOSI transfer: 00 02\n"
           "11-21 SPI: MOSI data: 00\n11-12 SPI: MOSI bits: 0\n"
           "50-60 SPI: MOSI data: 02\n70-82 SPI: MOSI transfer: 41\n"
           "71-81 SPI: MOSI data: 41\n",
       }) {
    const Heard heard = Read(text, kTenMegasamples);
    EXPECT_EQ(heard.bytes, "00 02 / 41 / ");
    EXPECT_THAT(heard.starts, ElementsAre(1'100, 5'000, 7'100));
  }
}

TEST(SigrokReader, TakesAnswersFromMisoTransfersInAnyOrder) {
  for (const char* text : {
           "10-61 spi-1: 00 39\n10-61 spi-1: A0 FF\n70-90 spi-1: 09 41\n",
           "10-61 SPI: MISO transfer: 00 39\n10-61 SPI: MOSI transfer: A0 FF\n"
           "70-90 SPI: MOSI transfer: 09 41\n",
           "10-61 SPI: MOSI transfer: A0 FF\n10-61 SPI: MISO transfer: 00 39\n"
           "70-90 SPI: MOSI transfer: 09 41\n",
       }) {
    const Heard heard = Read(text, kTenMegasamples);
    EXPECT_EQ(heard.bytes, "A0 FF / 09 41 / ");
    EXPECT_EQ(heard.answers, "00 39 -- -- ");
  }
}

TEST(SigrokReader, SaysWhatIsMissing) {
  const auto error = [](const char* text) {
    return Read(text, kTenMegasamples).error;
  };
  EXPECT_THAT(Read("1-9 spi-1: 00 02").error, HasSubstr("--sample-rate"));
  EXPECT_THAT(error("spi-1: 00 02"), HasSubstr("--protocol-decoder-samplenum"));
  EXPECT_THAT(error("1-9 spi-1: 00\n9-17 spi-1: 02"),
              HasSubstr("mosi-transfer"));
  EXPECT_THAT(error("1-9 spi-1: 00 02\n10-19 spi-2: 00 02"),
              HasSubstr(":2: the capture has more than one"));
  EXPECT_THAT(error("1-9 spi-1: 0002"), HasSubstr(":1: expected a byte"));
  EXPECT_THAT(error("20-29 spi-1: 00 02\n1-9 spi-1: 00 02"),
              HasSubstr(":2: the time goes back"));
  EXPECT_THAT(error("9-1 spi-1: 00 02"), HasSubstr(":1: the time goes back"));
  EXPECT_THAT(error("1-18446744073709551615 spi-1: 00 02"),
              HasSubstr(":1: the time passes"));
  EXPECT_THAT(error("{\"traceEvents\": [\n{\"ph\": 1}"),
              HasSubstr(":2: expected one event"));
}

// Debian's sigrok-cli decodes the same VCD independently.
class SigrokCli : public testing::TestWithParam<bool> {
 protected:
  void SetUp() override {
    if (folder_.Run("sigrok-cli --version").exit_status != 0) {
      GTEST_SKIP() << "sigrok-cli is not installed";
    }
    std::mt19937 random(7456);
    Selects selects(25);
    for (std::vector<std::uint8_t>& bytes : selects) {
      bytes.resize(1 + random() % 5);
      for (std::uint8_t& byte : bytes)
        byte = static_cast<std::uint8_t>(random());
    }
    const std::string vcd = ToVcd(selects, {.idles_high = GetParam()});
    folder_.Write("bus.vcd", vcd);
    ours_ = Read(vcd);
    ASSERT_EQ(ours_.summary.selects, 25);
  }

  Heard Run(const std::string& arguments, const char* input = "bus.vcd") {
    const test::Scratch::Outcome outcome =
        folder_.Run(absl::StrCat("sigrok-cli -i ", input, " ", arguments));
    EXPECT_EQ(outcome.exit_status, 0) << arguments << '\n' << outcome.err;
    return Read(outcome.out, kGigasample);
  }

  // At 40 MHz, and with numbered channels.
  Heard SaveSession() {
    Run("-I vcd:downsample=25 -C CS=D0,SCLK=D1,MOSI=D2,MISO=D3 -o bus.sr");
    return Read(folder_.Read("bus.sr"), kGigasample);
  }

  Heard Decode(const std::string& arguments) {
    return Run(absl::StrCat("-P spi:cs=CS:clk=SCLK:mosi=MOSI:miso=MISO",
                            GetParam() ? ":cpol=1:cpha=1 " : " ", arguments));
  }

  const test::Scratch folder_;
  Heard ours_;
};

TEST_P(SigrokCli, FindsTheSameBytesAtTheSameTimes) {
  // sigrok starts a byte at its first rising edge, half a period after we do.
  std::vector<std::int64_t> first_edges = ours_.starts;
  for (std::int64_t& time : first_edges) time += 100;
  for (const char* arguments : {
           "--protocol-decoder-samplenum",
           "--protocol-decoder-samplenum -A spi=mosi-data:mosi-transfer",
           "--protocol-decoder-jsontrace",
       }) {
    const Heard theirs = Decode(arguments);
    EXPECT_EQ(theirs.error, "") << arguments;
    EXPECT_EQ(theirs.bytes, ours_.bytes) << arguments;
    EXPECT_EQ(theirs.starts, first_edges) << arguments;
  }
}

TEST_P(SigrokCli, FindsTheSameTransfers) {
  for (const char* rows : {"", "mosi-data:"}) {
    const Heard theirs =
        Decode(absl::StrCat("--protocol-decoder-samplenum -A spi=", rows,
                            "miso-transfer:mosi-transfer"));
    EXPECT_EQ(theirs.bytes, ours_.bytes) << rows;
    // Without labels, a first select of one byte might be a data row.
    EXPECT_EQ(theirs.answers.substr(3), ours_.answers.substr(3)) << rows;
  }
}

TEST_P(SigrokCli, WritesAVcdThatReadsTheSame) {
  const Heard rewritten = Run("-O vcd");
  EXPECT_EQ(rewritten.bytes, ours_.bytes);
  EXPECT_EQ(rewritten.starts, ours_.starts);
}

TEST_P(SigrokCli, SavesASessionThatBothDecodeAlike) {
  const Heard saved = SaveSession();
  EXPECT_EQ(saved.summary.format, "sr");
  EXPECT_EQ(saved.starts, ours_.starts);
  EXPECT_EQ(
      saved.bytes,
      Run("-P spi:cs=D0:clk=D1:mosi=D2 --protocol-decoder-jsontrace", "bus.sr")
          .bytes);
}

TEST_P(SigrokCli, WritesTablesThatReadTheSame) {
  SaveSession();
  for (const char* options : {"", ":label=channel", ":label=off", ":time=true",
                              ":time=true:label=off:trigger=true",
                              ":time=true:dedup=true:label=channel",
                              ":'value=;':comment=%", ":'value= '"}) {
    const Heard table = Run(absl::StrCat("-O csv", options), "bus.sr");
    EXPECT_EQ(table.bytes, ours_.bytes) << options << table.error;
    EXPECT_EQ(table.lengths, ours_.lengths) << options;
  }
  EXPECT_EQ(Run("-O csv:time=true").starts, ours_.starts);
}

INSTANTIATE_TEST_SUITE_P(Spi, SigrokCli, testing::Bool(), [](const auto& mode) {
  return mode.param ? "Mode3" : "Mode0";
});

}  // namespace
}  // namespace osdkit::captures
