#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "absl/strings/str_replace.h"
#include "recording.h"
#include "zipped.h"

namespace osdkit::captures {
namespace {

using testing::HasSubstr;

constexpr char kMetadata[] =
    "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
    "total probes=8\nsamplerate=2.5 MHz\nprobe1=CS\nprobe2=CLK\nprobe3=MOSI\n"
    "unitsize=1\n";

std::string TrafficSamples() {
  const Samples samples = Record(kTraffic);
  return {samples.begin(), samples.end()};
}

std::string SessionWith(const char* from = "", const char* to = "") {
  return Zipped({{"version", "2"},
                 {"metadata", absl::StrReplaceAll(kMetadata, {{from, to}})},
                 {"logic-1-1", TrafficSamples()}});
}

TEST(SessionReader, TimesSamplesByTheRate) {
  const Heard heard = Read(SessionWith());
  EXPECT_EQ(heard.summary.format, "sr");
  ASSERT_EQ(heard.bytes, kTrafficBytes);
  EXPECT_EQ(heard.starts.front(), 4 * 400);
  EXPECT_THAT(heard.lengths, testing::Each(16 * 400));
  EXPECT_EQ(Read(SessionWith("2.5 MHz", "0 Hz"), {.sample_rate = 2.5e6}).starts,
            heard.starts);
}

TEST(SessionReader, ReadsVersion1) {
  EXPECT_EQ(Read(Zipped({{"version", "1\n"},
                         {"logic-1", TrafficSamples()},
                         {"metadata",
                          absl::StrReplaceAll(kMetadata, {{"=", " = "}})}}))
                .bytes,
            kTrafficBytes);
}

TEST(SessionReader, JoinsChunksOfWideSamplesByTheirNumbers) {
  std::string wide;
  for (const char sample : TrafficSamples()) {
    wide += {static_cast<char>(wide.size()), '\0', sample};
  }
  Members members = {
      {"version", "2"},
      {"analog-1-25-1", "ignored"},
      {"metadata",
       "[device 1]\ncapturefile=logic-1\nsamplerate=2500000\nprobe17=CS\n"
       "probe18=CLK\nprobe19=MOSI\nanalog25=MISO\nunitsize=3\n"}};
  // Backwards, and cut inside samples.
  for (size_t chunk = (wide.size() + 6) / 7; chunk > 0; --chunk) {
    members.emplace_back(absl::StrCat("logic-1-", chunk),
                         wide.substr((chunk - 1) * 7, 7));
  }
  const Heard heard = Read(Zipped(members));
  EXPECT_EQ(heard.bytes, kTrafficBytes) << heard.error;
  EXPECT_EQ(heard.starts, Read(SessionWith()).starts);
}

TEST(SessionReader, CountsTheSamplesOfALongPause) {
  const Heard heard = Read(
      Zipped({{"version", "2"},
              {"metadata", kMetadata},
              {"logic-1-1", std::string(200'001, '\1') + TrafficSamples()}}));
  ASSERT_EQ(heard.bytes, kTrafficBytes);
  EXPECT_EQ(heard.starts.front(), 200'005 * 400);
}

// The archive, with a directory that gives each chunk this unpacked size.
std::string WithStatedSizes(std::string archive, const std::string& size) {
  constexpr size_t kSizeOffset = 24;
  constexpr size_t kNameOffset = 46;
  for (size_t at = 0; (at = archive.find("PK\1\2", at + 1)) != archive.npos;) {
    if (archive.compare(at + kNameOffset, 5, "logic") == 0) {
      archive.replace(at + kSizeOffset, 4, size);
    }
  }
  return archive;
}

TEST(SessionReader, RefusesTooManySamplesBeforeUnpackingAny) {
  Members members = {{"version", "2"}, {"metadata", kMetadata}};
  for (int chunk = 1; chunk <= 17; ++chunk) {
    members.emplace_back(absl::StrCat("logic-1-", chunk), TrafficSamples());
  }
  const Heard heard =
      Read(WithStatedSizes(Zipped(members), "\xF0\xFF\xFF\xFF"));
  EXPECT_THAT(heard.error, HasSubstr("more than the limit of 64 GiB"));
  EXPECT_EQ(heard.bytes, "");
}

TEST(SessionReader, SaysWhatIsWrong) {
  const auto of = [](const char* version, const Members& more) {
    Members members = {{"version", version}, {"metadata", kMetadata}};
    members.insert(members.end(), more.begin(), more.end());
    return Zipped(members);
  };
  std::string damaged = SessionWith();
  damaged[damaged.find("PK\1\2") - 5] ^= 0x10;
  ExpectRefused({
      {SessionWith().substr(0, 200), "cut short"},
      {damaged, "cannot unpack \"logic-1-1\""},
      {WithStatedSizes(SessionWith(), {"\1\0\0\0", 4}), "cannot unpack"},
      {SessionWith("capturefile", "other"), "no logic channels"},
      {SessionWith("[global]", "[device 0]\ncapturefile=a"), "several devices"},
      {SessionWith("samplerate", "other"), "--sample-rate"},
      {SessionWith("unitsize=1", "unitsize=0"), "unitsize must be"},
      {SessionWith("0.5.2", std::string(2 << 20, '0').c_str()), "too large"},
      {of("3", {}), "version \"3\""},
      {of("2", {}), "lacks the samples \"logic-1-1\""},
      {of("2", {{"logic-1-1", "a"}, {"logic-1-3", "a"}}), "\"logic-1-2\""},
  });
}

TEST(ForeignFiles, AreRefusedByNameWithWhatToDo) {
  const std::string binary("\x7F\0\0\1", 4);
  ExpectRefused({
      {Zipped({{"meta.json", "{}"}, {"digital-0.bin", "<SALEAE>"}}),
       "Logic 2 capture (.sal): in Logic 2, export"},
      {"<SALEAE>" + binary, "binary export of Saleae Logic 2"},
      {Zipped({{"header", "[version]"}}), "DSView"},
      {Zipped({{"[Content_Types].xml", "<"}}), "save it as CSV"},
      {Zipped({{"boot.csv", "0"}}), "no sigrok session: unpack it"},
      {"\x1F\x8B" + binary, "gzip: unpack it"},
      {"libsigrok 0.5.2\nAcquisition with 3/3 channels", "-o FILE.sr"},
  });
  EXPECT_THAT(Read(binary, {}, "boot.LogicData").error,
              HasSubstr("Logic 1 capture (.logicdata): in Logic 1, export"));
  EXPECT_EQ(Read("0 00 48", {}, "misnamed.sal").bytes, "00 48 / ");
}

}  // namespace
}  // namespace osdkit::captures
