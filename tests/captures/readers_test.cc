#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "heard.h"

namespace osdkit::captures {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(TraceReader, TimesBytesByTheClockAndThePauses) {
  const Heard heard = Read(
      "50000 00 02\n"
      "# sclk_hz 1000000\n"
      "# frame 0\n"
      "\n"
      "  60000\tc0 +12000 11 | 00 19  # a read\r\n");
  EXPECT_EQ(heard.error, "");
  EXPECT_EQ(heard.bytes, "00 02 / C0 11 / ");
  EXPECT_EQ(heard.answers, "-- -- 00 19 ");
  EXPECT_THAT(heard.starts, ElementsAre(50'000, 50'800, 60'000, 80'000));
  EXPECT_THAT(heard.lengths, ElementsAre(800, 800, 8'000, 8'000));
  EXPECT_EQ(heard.summary.format, "trace");
  EXPECT_EQ(heard.summary.selects, 2);
  EXPECT_EQ(heard.summary.bytes, 4);
}

TEST(TraceReader, IsNotTakenForATableByItsComments) {
  EXPECT_EQ(Read("0 00 48 # start, time\n9000 01 # bits,1,0,1\n").bytes,
            "00 48 / 01 / ");
}

TEST(TraceReader, PutsOffASelectThatStartsInsideTheLastOne) {
  EXPECT_THAT(Read("0 01 02\n0 03\n").starts, ElementsAre(0, 800, 1'600));
}

TEST(TraceReader, RefusesAMalformedLineByItsNumber) {
  ExpectRefused({
      {"0 00\nsoon 00", "capture:2: expected a start time"},
      {"-5 00", ":1: expected a start time"},
      {"1.5 00", ":1: expected a start time"},
      {"99999999999999999999999 00", ":1: expected a start time"},
      {"9 00\n8 00", ":2: the start time goes back from 9 to 8"},
      {"0 0G", ":1: expected a byte of two hex digits, but found \"0G\""},
      {"0 100", ":1: expected a byte"},
      {"0 00 0", ":1: expected a byte"},
      {"0 00 +x 00", ":1: expected a pause"},
      {"0 00 +4000000000000000000 00", ":1: the time passes"},
      {"0 00 | zz", ":1: expected a MISO byte"},
      {"# sclk_hz 0\n0 00", ":1: sclk_hz must be"},
      {"# sclk_hz 4294967296\n0 00", ":1: sclk_hz must be"},
      {"# only a comment", "no SPI bytes"},
      {"\n \n", "capture"},
      {"<!DOCTYPE html><html>", "web page"},
  });
}

TEST(TraceReader, RefusesALinePastTheLimit) {
  const std::string line = "0" + std::string(kCaptureFile.max_line_bytes, ' ');
  EXPECT_THAT(Read("0 00\n" + line + "00\n").error, HasSubstr("capture:2:"));
}

const Selects kSelects = {{0x00, 0x02}, {0xA5}};

TEST(VcdReader, DecodesModes0And3) {
  for (const bool idles_high : {false, true}) {
    const Heard heard = Read(ToVcd(kSelects, {.idles_high = idles_high}));
    EXPECT_EQ(heard.bytes, "00 02 / A5 / ");
    EXPECT_THAT(heard.starts, ElementsAre(1'100, 2'700, 5'600));
    EXPECT_THAT(heard.lengths, Each(1'600));
    EXPECT_THAT(heard.summary.notes, IsEmpty());
  }
}

TEST(VcdReader, DoesNotTakeCoarseSamplingForAFastClock) {
  const Selects selects = {std::vector<std::uint8_t>(500, 0x55)};
  const Heard coarse =
      Read(ToVcd(selects, {.period_ns = 100, .sample_ns = 42}));
  EXPECT_THAT(coarse.lengths, Each(800));
  EXPECT_LT(std::abs(coarse.starts.back() - (1'050 + 499 * 800)), 100);
  EXPECT_THAT(Read(ToVcd(selects, {.period_ns = 80})).lengths, Each(641));
}

TEST(VcdReader, KeepsAClockThatIsMeasurablyOverTheLimit) {
  EXPECT_THAT(Read(ToVcd(kSelects, {.period_ns = 96})).lengths, Each(769));
}

TEST(VcdReader, ReadsMisoWhereThereIsSuchAChannel) {
  const std::string vcd = ToVcd(kSelects);
  EXPECT_EQ(Read(vcd).answers, "FF FF FF ");
  const std::string numbered = absl::StrReplaceAll(vcd, {{" MISO ", " D3 "}});
  EXPECT_EQ(Read(numbered).answers, "-- -- -- ");
  EXPECT_EQ(Read(numbered, {.miso = "D3"}).answers, "FF FF FF ");
  EXPECT_THAT(Read(numbered, {.miso = "D4"}).error, HasSubstr("give --miso"));
}

const Selects kBusy(40, {0x05, 0x00, 0x06, 0x55, 0x07, 0x4A});

TEST(VcdReader, NamesTheModeWhereDataChangesAtTheRisingEdge) {
  for (const bool idles_high : {false, true}) {
    for (const int delay : {100, 105, 120}) {
      for (const int sample : {1, 42}) {
        const auto fault = Read(ToVcd(kBusy, {.idles_high = idles_high,
                                              .sample_ns = sample,
                                              .data_delay_ns = delay}))
                               .summary.fault;
        ASSERT_TRUE(fault) << delay << " " << sample;
        EXPECT_EQ(fault->kind,
                  idles_high ? Garbling::kMode2 : Garbling::kMode1);
        EXPECT_EQ(fault->selects, 40);
      }
    }
  }
}

TEST(VcdReader, FindsTheWrongModeAtLittleOverTwoSamplesAPeriod) {
  for (const int delay : {50, 60, 70, 80}) {
    EXPECT_TRUE(
        Read(ToVcd(kBusy,
                   {.period_ns = 100, .sample_ns = 42, .data_delay_ns = delay}))
            .summary.fault)
        << delay;
  }
}

TEST(VcdReader, SaysSoIfChipSelectIsUpsideDown) {
  EXPECT_THAT(
      Read(absl::StrReplaceAll(ToVcd(kSelects), {{"0c", "1c"}, {"1c", "0c"}}))
          .error,
      HasSubstr("only while chip select is high"));
}

TEST(VcdReader, FindsOneSelectInTheWrongModeAmongMany) {
  // The same times, and so the last select of one can follow the other's.
  const std::string right = ToVcd(kBusy);
  const std::string wrong = ToVcd(kBusy, {.data_delay_ns = 100});
  const auto fault = Read(right.substr(0, right.rfind(" 0c")) +
                          wrong.substr(wrong.rfind(" 0c")))
                         .summary.fault;
  ASSERT_TRUE(fault);
  EXPECT_EQ(fault->selects, 1);
  EXPECT_EQ(fault->first_time, Time(1'000 + 39 * 10'900));
}

TEST(VcdReader, DoesNotTakeLateDataOrCoarseSamplingForAnotherMode) {
  for (const bool idles_high : {false, true}) {
    for (const auto& [sample, delay] :
         {std::pair(1, 45), {42, 10}, {42, 20}, {42, 30}, {20, 20}}) {
      const Heard heard = Read(ToVcd(kBusy, {.period_ns = 100,
                                             .idles_high = idles_high,
                                             .sample_ns = sample,
                                             .data_delay_ns = delay}));
      EXPECT_FALSE(heard.summary.fault) << sample << " " << delay;
      EXPECT_EQ(heard.bytes, Read(ToVcd(kBusy)).bytes);
    }
  }
}

TEST(VcdReader, ScalesTime) {
  const auto scaled = [](const char* timescale) {
    return Read(absl::StrReplaceAll(ToVcd(kSelects), {{"1 ns", timescale}}));
  };
  EXPECT_EQ(scaled("10us").starts.at(0), 11'000'000);
  EXPECT_EQ(scaled("\n100\nps\n").starts.at(0), 110);
}

TEST(VcdReader, ReadsWhatSimulatorsWrite) {
  const Heard heard = Read(absl::StrReplaceAll(
      "META samplerate: 1000\n$date today $end\n" + ToVcd(kSelects),
      {{"$upscope", "$var reg 8 v data [7:0] $end $upscope"},
       {" CS ", " SPI1_CS# "},
       {"#0 ", "$dumpvars xc xk zo bxx v $end $comment #9 $end #0 "},
       {"1c", "b1 c r1.5 v"}}));
  EXPECT_EQ(heard.error, "");
  EXPECT_EQ(heard.bytes, "00 02 / A5 / ");
}

TEST(VcdReader, TakesVhdlsLevels) {
  for (const char* unknown : {"U", "u", "W", "-"}) {
    const std::string vcd = absl::StrReplaceAll(
        ToVcd(kSelects),
        {{"1c", "Hc"},
         {"0c", "bl c"},
         {"$enddefinitions $end",
          absl::StrCat("$enddefinitions $end ", unknown, "c ")}});
    EXPECT_EQ(Read(vcd).bytes, "00 02 / A5 / ") << unknown;
  }
}

TEST(VcdReader, FindsChannelsByTheNamesGiven) {
  const std::string vcd = absl::StrReplaceAll(
      ToVcd(kSelects),
      {{" CS ", " Channel 0 "}, {" SCLK ", " D1 "}, {" MOSI ", " D2 "}});
  EXPECT_EQ(
      Read(vcd, {.cs = "Channel 0", .sclk = "d1", .mosi = "top.D2"}).bytes,
      "00 02 / A5 / ");
  EXPECT_THAT(
      Read(vcd, {.cs = "D9"}).error,
      HasSubstr(
          R"(no channel is called "D9": give --cs one of "Channel 0", "D1", "D2", "MISO")"));
  EXPECT_THAT(Read(vcd, {.cs = "D1", .sclk = "D1", .mosi = "D2"}).error,
              HasSubstr("three different channels"));
}

TEST(VcdReader, NotesASelectThatEndsInAByte) {
  const Heard heard = Read(absl::StrReplaceAll(ToVcd({{0x01, 0x02}}),
                                               {{"#3000 1k", "#3000 1k 1c"}}));
  EXPECT_EQ(heard.bytes, "01 / ");
  EXPECT_THAT(heard.summary.notes, ElementsAre(HasSubstr("middle of a byte")));
}

TEST(VcdReader, RefusesAMalformedFileByItsLine) {
  const auto with = [](const char* from, const char* to) {
    return absl::StrReplaceAll(ToVcd(kSelects), {{from, to}});
  };
  ExpectRefused({
      {with("1 ns", "1 fortnight"), ":1: expected a timescale"},
      {with("$timescale 1 ns $end", "$date x $end"), "no $timescale"},
      {with("1 c CS", "1"), ":3: $var needs"},
      {with("1 i MISO", "1 i cs"), "several channels fit"},
      {with("$upscope $end", "oops"), ":7: expected a VCD declaration"},
      {"$timescale 1 ns $end\n$var wire", ":2: a declaration lacks its $end"},
      {"$date\n", "lacks its $end"},
      {"$date $end\n", "ends before $enddefinitions"},
      {with("#1100 ", "#900 "), ":11: the time goes back from 1000 to 900"},
      {with("#1100 ", "#1e9 "), ":11: expected a time"},
      {with("#1100 ", "#18446744073709551615 "), ":11: expected a time"},
      {with("#1100 0k", "#1100 ?k"), ":11: expected a time or a value change"},
      {with("#1100 0k", "#1100 0"), ":11: a value lacks"},
      {with("#1100 0k 0o", "#1100 0k xo"), "MOSI is neither 0 nor 1"},
  });
}

constexpr char kLogic1[] =
    "Time [s],Packet ID,MOSI,MISO\n"
    "-1.0e-006,0,0x00,0xFF\n"
    "0.000001,0,0x02,0xFF\n"
    "0.000010,1,0xA5,0xFF\n"
    "0.000020,,0x01,0xFF\n";

TEST(SaleaeReader, TakesLogic1sPacketsAsSelects) {
  const Heard heard = Read(kLogic1);
  EXPECT_EQ(heard.bytes, "00 02 / A5 / 01 / ");
  EXPECT_EQ(heard.answers, "FF FF FF FF ");
  EXPECT_EQ(heard.summary.origin, Time(-1'000));
  EXPECT_THAT(heard.starts, ElementsAre(0, 2'000, 11'000, 21'000));
  EXPECT_THAT(heard.lengths, Each(2'000));
}

TEST(SaleaeReader, ReadsEveryRadixThatIsUnambiguous) {
  EXPECT_EQ(Read("Time [s],Packet ID,MOSI,MISO\n"
                 "1,0,74,0\n2,0,0b 0100 1010,0\n3,1,J (0x4A),0\n")
                .bytes,
            "4A 4A / 4A / ");
}

TEST(SaleaeReader, MatchesHeadersWhateverTheirSpacesCaseOrUnits) {
  EXPECT_THAT(Read("A title\nTIME(ms), PacketID, MOSI [hex]\n2,0,0x01").starts,
              ElementsAre(2'000'000));
  const Heard heard = Read(
      "Type,Start Time [us],duration_ns,MOSI\nenable,1,0,\nresult,2,1500,0x01");
  EXPECT_THAT(heard.starts, ElementsAre(2'000));
  EXPECT_THAT(heard.lengths, ElementsAre(1'600));
}

TEST(SaleaeReader, TakesAQuoteOnlyAroundAWholeCell) {
  const Heard heard = Read(
      "Time [s],Packet ID,MOSI,MISO\n"
      "1,0,\" (0x22),\" (0x22)\n"
      "2,0,'\"' (0x22),0x01\n"
      "3,0,\"\"\" (0x22)\",\", (0x2C)\"\n");
  EXPECT_EQ(heard.bytes, "22 22 22 / ") << heard.error;
  EXPECT_EQ(heard.answers, "22 01 2C ");
}

TEST(SaleaeReader, NotesThatOnePacketMayBeManySelects) {
  EXPECT_THAT(Read("Time [s],Packet ID,MOSI\n1,0,0x00\n2,0,0x00").summary.notes,
              ElementsAre(HasSubstr("as one select")));
}

constexpr char kLogic2[] = R"(name,type,start_time,duration,"mosi","miso"
"OSD","enable",0.001,0.000000004,,
"OSD","result",0.0010001,0.0000015,0x00,0x00
"Async Serial","data",0.0010002,0.0001,,
"OSD","result",0.0010021,0.0000015,0x02,0x00
"OSD","disable",0.001004,0.000000004,,
"OSD","enable",0.002,0.000000004,,
"OSD","result",0.0020001,0.0000015,0xA5,0x00
)";

TEST(SaleaeReader, TakesLogic2sEnablesAsSelects) {
  const Heard heard = Read(kLogic2);
  EXPECT_EQ(heard.bytes, "00 02 / A5 / ");
  EXPECT_THAT(heard.starts, ElementsAre(1'000'100, 1'002'100, 2'000'100));
  EXPECT_THAT(heard.lengths, Each(1'600));
}

TEST(SaleaeReader, KeepsAClockThatIsMeasurablyOverTheLimit) {
  const auto length = [](const char* sample_period) {
    return Read(absl::StrReplaceAll(kLogic2, {{"0.0000015,", "0.000000714,"},
                                              {"0.000000004", sample_period}}))
        .lengths.at(0);
  };
  EXPECT_EQ(length("0.000000004"), 766);
  EXPECT_EQ(length("0.000000042"), 800);
}

TEST(SaleaeReader, ReadsATableThatASpreadsheetSaved) {
  const std::string saved =
      "Bench 3;;\r\n;;\r\n" +
      absl::StrReplaceAll(kLogic2, {{",", ";"}, {".", ","}, {"\n", ";\r\n"}});
  const Heard heard = Read(saved, {}, "saved.CSV");
  EXPECT_EQ(heard.error, "");
  EXPECT_EQ(heard.starts, Read(kLogic2).starts);
}

TEST(SaleaeReader, SkipsRemarksInAColumnWithoutAName) {
  EXPECT_EQ(Read("Time [s];Packet ID;MOSI;;\n1;0;0x01;;reset?\n").bytes,
            "01 / ");
}

TEST(SaleaeReader, ReadsDates) {
  const Heard heard = Read(
      "name,type,start_time,mosi\n"
      "SPI,enable,1970-01-01T01:00:01.000000005+01:00,\n"
      "SPI,result,1970-01-01T00:00:01.000000107Z,0x01\n");
  EXPECT_THAT(heard.starts, ElementsAre(1'000'000'107));
}

TEST(SaleaeReader, NeedsToBeToldWhichOfTwoAnalyzers) {
  const std::string two = std::string(kLogic2) +
                          "Gyro,enable,0.003,0,,\nGyro,result,0.004,0,0x75,0\n";
  EXPECT_THAT(Read(two).error, HasSubstr(":9: the capture has more than one"));
  EXPECT_EQ(Read(two, {.analyzer = "OSD"}).bytes, "00 02 / A5 / ");
  EXPECT_EQ(Read(two, {.analyzer = "Gyro"}).bytes, "75 / ");
  EXPECT_THAT(Read(two, {.analyzer = "Baro"}).error, HasSubstr("\"Baro\""));
}

TEST(SaleaeReader, RefusesAMalformedTableByItsLine) {
  const std::string head = "Time [s],Packet ID,MOSI,MISO\n";
  ExpectRefused({
      {head + "1,0,J,0", ":2: expected a MOSI byte"},
      {head + "1,0,0x0048,0", "8 bits per transfer"},
      {head + "1,0,256,0", ":2: expected a MOSI byte"},
      {head + "1,0", ":2: expected a MOSI byte"},
      {head + "nan,0,0x00,0", ":2: expected a time"},
      {head + "1e300,0,0x00,0", ":2: expected a time"},
      {head + "2,0,0x00,0\n1,0,0x00,0", ":3: the time goes back"},
      {head + "0,5,0,0x00,0x00", ":2: the row has more cells"},
      {head + "1,,0x00,0", "no row has a Packet ID"},
      {"type,start_time,mosi\nresult,1,0x00", "Enable channel"},
      {"type,start_time,duration,mosi\nresult,1,-1,0x00", ":2: a byte's"},
      {"Type,Start Time,MOSI\nreslt,1,0x00", ":2: a row with a MOSI byte"},
      {head, "polarity"},
      {"name,type,start_time,duration,mosi\nSPI,error,1,0.1,", "polarity"},
      {"Time [s], Analyzer Name, Decoded Protocol Result\n1,SPI,MOSI: 0x05",
       "search results, which lack the selects: give the SPI analyzer"},
      {"type,mosi\nresult,0x00", "no time column"},
      {"Time of day\nnoon", "found neither raw channels"},
  });
}

}  // namespace
}  // namespace osdkit::captures
