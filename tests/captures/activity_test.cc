#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <string>

#include "absl/strings/str_replace.h"
#include "recording.h"

namespace osdkit::captures {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

// More than the reader holds back.
constexpr int kLongRun = 150'000;

Heard ReadNumbered(const Samples& samples, const ReadOptions& options = {}) {
  return Read(ToTable("Time [us],D0,D1,D2,D3,D4,D5", samples, 6), options);
}

// With `channel` high in every other run of so many samples.
Samples WithSquareWave(Samples samples, int channel, size_t half_period) {
  for (size_t i = 0; i < samples.size(); ++i) {
    if (i / half_period % 2 == 1)
      samples[i] |= static_cast<std::uint8_t>(1 << channel);
  }
  return samples;
}

// With `channel` high throughout.
Samples WithIdle(Samples samples, int channel) {
  for (std::uint8_t& sample : samples)
    sample |= static_cast<std::uint8_t>(1 << channel);
  return samples;
}

Samples Joined(Samples first, const Samples& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// Traffic for a device whose select is D4, and then for one whose select is D0.
Samples TwoDevices(const Selects& first, const Selects& second) {
  return Joined(WithIdle(Record(first, {.cs = 4}), 0),
                WithIdle(Record(second), 4));
}

TEST(Activity, FindsTheBusInAnyOrderAndSaysSo) {
  std::array order = {0, 1, 2, 3};
  do {
    const auto [cs, sclk, mosi, miso] = order;
    const Heard heard = ReadNumbered(Record(kTraffic, {cs, sclk, mosi, miso}));
    EXPECT_EQ(heard.bytes, kTrafficBytes) << heard.error;
    EXPECT_EQ(heard.answers, "00 00 00 25 00 00 00 ");
    EXPECT_THAT(heard.summary.notes,
                ElementsAre(HasSubstr(absl::StrFormat(
                    R"(--cs "D%d" --sclk "D%d" --mosi "D%d" --miso "D%d")", cs,
                    sclk, mosi, miso))));
  } while (std::next_permutation(order.begin(), order.end()));
}

TEST(Activity, FindsTheBusOfAVcdInEveryMode) {
  for (const bool idles_high : {false, true}) {
    for (const int delay : {0, 100}) {
      const std::string vcd =
          ToVcd(kTraffic, {.idles_high = idles_high, .data_delay_ns = delay});
      const Heard heard = Read(absl::StrReplaceAll(
          vcd, {{" CS ", " 7 "}, {" SCLK ", " 5 "}, {" MOSI ", " 6 "}}));
      EXPECT_EQ(heard.bytes, kTrafficBytes) << heard.error;
      EXPECT_EQ(heard.starts, Read(vcd).starts);
      EXPECT_EQ(heard.summary.fault.has_value(), delay != 0);
    }
  }
}

TEST(Activity, IsNotMisledByOtherSignals) {
  const Selects selects(30, {0x05, 0x00, 0x06, 0x55, 0x07, 0x4A});
  const Samples bus = Record(selects);
  for (const size_t half_period : {1, 7, 100, 1'000}) {
    Samples spaced;
    for (const std::uint8_t sample : bus) {
      spaced.insert(spaced.end(), (sample & 1) != 0 ? 400 : 4, sample);
    }
    const Heard heard = ReadNumbered(WithSquareWave(spaced, 4, half_period));
    EXPECT_THAT(heard.summary.notes,
                ElementsAre(HasSubstr(R"("D0" --sclk "D1" --mosi "D2".)")))
        << half_period << heard.error;
  }
}

TEST(Activity, TakesNoVideoSyncForData) {
  for (const Selects& selects :
       {Selects(40, {0x00, 0x02, 0x06, 0x55, 0x07, 0x4A}),
        Selects(40, {0x80, 0xFF, 0x05, 0x00})}) {
    for (const size_t period : {500, 5'000}) {
      for (size_t phase = 0; phase < period; phase += period / 16) {
        Samples samples = Record(selects);
        for (size_t i = 0; i < samples.size(); ++i) {
          if ((i + phase) % period >= period / 13) samples[i] |= 1 << 4;
        }
        const Heard heard = ReadNumbered(samples);
        EXPECT_THAT(heard.summary.notes,
                    ElementsAre(HasSubstr(R"(--mosi "D2".)")))
            << period << " " << phase << heard.error;
      }
    }
  }
}

TEST(Activity, AsksWhereTheNamesAreTheHosts) {
  const std::string both = ToTable("Time [us],CS,SCK,SDO,SDI",
                                   Record({{0x05, 0x01}, {0x06, 0x1F}}), 4);
  EXPECT_THAT(Read(both).error, HasSubstr(R"(give --mosi "SDO" --miso "SDI")"));
  EXPECT_EQ(Read(both, {.mosi = "SDO"}).bytes, "05 01 / 06 1F / ");
  EXPECT_EQ(Read(both, {.mosi = "SDI"}).error, "");
  EXPECT_EQ(Read(ToTable("Time [us],CS,SCK,SDO", Record(kTraffic))).bytes,
            kTrafficBytes);
  EXPECT_THAT(Read(ToTable("Time [us],D0,D1,D2,D3,Enable",
                           WithIdle(Record(kTraffic), 4), 5))
                  .error,
              HasSubstr(R"(gave: --cs "Enable")"));
}

TEST(Activity, AsksWhichOfTwoDevices) {
  const Samples samples = TwoDevices({{0x75, 0x12}}, kTraffic);
  EXPECT_THAT(
      ReadNumbered(samples).error,
      AllOf(HasSubstr(R"(one each of "D0", "D1", "D2", "D3", "D4")"),
            HasSubstr("\n  --cs \"D0\""), HasSubstr("\n  --cs \"D4\"")));
  EXPECT_EQ(ReadNumbered(samples, {.cs = "D0"}).bytes, kTrafficBytes);
  EXPECT_EQ(ReadNumbered(samples, {.cs = "D4"}).bytes, "75 12 / ");
}

TEST(Activity, AsksWhichOfTwoBusyDataLines) {
  Samples samples = Record(kTraffic);
  const Samples other = Record({{0x11, 0}, {0x22, 0}, {0x33, 0}, {0x44}});
  for (size_t i = 0; i < samples.size(); ++i) {
    if ((other[i] & 4) != 0) samples[i] |= 1 << 5;
  }
  EXPECT_THAT(ReadNumbered(samples).error, HasSubstr("several choices"));
  EXPECT_EQ(ReadNumbered(samples, {.mosi = "D2"}).bytes, kTrafficBytes);
}

TEST(Activity, DoesNotTakeAMosiThatIdlesHighForChipSelect) {
  Samples samples = {0x05};
  for (const int byte : {0x41, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}) {
    for (int bit = 7; bit >= 0; --bit) {
      const int levels = (byte >> bit & 1) << 2 | (bit == 5 && !byte) << 3;
      samples.push_back(static_cast<std::uint8_t>(levels));
      samples.push_back(static_cast<std::uint8_t>(levels | 2));
    }
    samples.push_back(0x04);
  }
  samples.push_back(0x05);
  EXPECT_THAT(ReadNumbered(samples).error,
              HasSubstr(R"(--cs "D0" --sclk "D1" --mosi "D2")"));
}

TEST(Activity, ListsTheChannelsWhereNothingIsSpi) {
  EXPECT_THAT(ReadNumbered(WithSquareWave(Samples(500), 1, 3)).error,
              AllOf(HasSubstr("no channels act like an SPI bus"),
                    HasSubstr("give --cs, --sclk and --mosi one each of")));
}

TEST(Activity, WaitsForTrafficThatStartsLate) {
  const Samples wait = WithSquareWave(Samples(2 * kLongRun, 1), 5, 1);
  const Heard heard = ReadNumbered(Joined(wait, Record(kTraffic)));
  EXPECT_EQ(heard.bytes, kTrafficBytes) << heard.error;
}

TEST(Activity, DoesNotDropTrafficThatItCouldNotTell) {
  const Samples zeros = Record(Selects(kLongRun / 20, {0x00}));
  EXPECT_THAT(ReadNumbered(Joined(zeros, Record(kTraffic))).error,
              HasSubstr("only the later part"));
}

TEST(Activity, NotesASelectThatWakesAfterTheChoice) {
  const Heard heard = ReadNumbered(
      WithIdle(TwoDevices(Selects(kLongRun / 32, {0x75, 0x12}), kTraffic), 3));
  EXPECT_EQ(heard.summary.selects, kLongRun / 32);
  EXPECT_THAT(heard.summary.notes, ElementsAre(HasSubstr("--cs \"D4\""),
                                               HasSubstr("\"D0\" was idle")));
}

TEST(Activity, TellsChipSelectFromASilentMisoOnlyIfItFallsFirst) {
  const Samples samples =
      Record(Selects(kLongRun / 32, {0x07, 0x41}), {.cs = 3, .miso = 0});
  EXPECT_THAT(ReadNumbered(samples).error, HasSubstr("several choices"));
  Samples early;
  for (const std::uint8_t sample : samples) {
    if (sample == 0 && early.back() == 0x09) early.push_back(0x01);
    early.push_back(sample);
  }
  EXPECT_THAT(ReadNumbered(early).summary.notes,
              ElementsAre(HasSubstr("--cs \"D3\"")));
}

}  // namespace
}  // namespace osdkit::captures
