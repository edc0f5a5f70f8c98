#include <zlib.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "command_fixture.h"

namespace osdkit::cli {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

using Demo = CommandTest;
using BuiltInHud = CommandTest;

std::uint32_t NumberAt(const std::string& bytes, std::size_t at) {
  std::uint32_t number = 0;
  for (const char byte : bytes.substr(at, 4))
    number = number << 8 | static_cast<std::uint8_t>(byte);
  return number;
}

// The data of a PNG file's chunks by their type, with each checksum checked.
std::map<std::string, std::vector<std::string>> ChunksOf(
    const std::string& file) {
  std::map<std::string, std::vector<std::string>> chunks;
  for (std::size_t at = 8; at < file.size(); at += NumberAt(file, at) + 12) {
    const std::string body = file.substr(at + 4, NumberAt(file, at) + 4);
    EXPECT_EQ(
        NumberAt(file, at + 4 + body.size()),
        crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
    chunks[body.substr(0, 4)].push_back(body.substr(4));
  }
  return chunks;
}

TEST_F(Demo, ShowsOneApplicationDifferentlyOnThreeChips) {
  for (const std::string video : {"pal", "ntsc"}) {
    EXPECT_THAT(Succeeds("demo --png three.png --video " + video),
                AllOf(ContainsRegex("AT7456E.*DP7456.*MS6469 24x11"),
                      ContainsRegex(
                          "Cruise[^\n]*◷[^\n]*Cruise[^\n]*◷[^\n]*CRUISE +TIME"),
                      ContainsRegex("\n\\|[0-9] [0-9] [^|]*\\|  \\|[0-9][0-9] "
                                    "[^|]*\\|  \\|[0-9] [0-9] "),
                      Not(HasSubstr("\uFFFD")), Not(HasSubstr("\033"))));
  }
  EXPECT_GT(NumberAt(ChunksOf(folder_.Read("three.png"))["IHDR"].at(0), 0),
            3 * 768U);
}

TEST_F(Demo, RunsOnOneDeviceHoweverItIsWired) {
  for (const std::string options :
       {"--bus linux", "--no-miso", "--clock 1000000", "--charset ascii"}) {
    EXPECT_THAT(Succeeds("demo --device sim:MAX7456 " + options),
                HasSubstr("| Cruise "));
  }
  EXPECT_THAT(Succeeds("demo --device sim:dp7456 --charset betaflight"),
              ContainsRegex("CRUISE +◷"));
}

TEST_F(Demo, ChangesAFontOnlyWhenAsked) {
  const std::string demo = "demo --device sim:at7456e --sim-font builtin ";
  EXPECT_THAT(Succeeds(demo),
              AllOf(HasSubstr("builtin font"), HasSubstr("TIME")));
  EXPECT_THAT(
      Succeeds(demo + "--font builtin-hud"),
      AllOf(HasSubstr("builtin-hud font"), HasSubstr("◷"), HasSubstr("▀")));
  ExpectRefusal("demo --device sim:dp7456 --no-miso --font builtin-hud",
                "--no-verify");
  ExpectRefusal("demo --device sim:ms6469 --font builtin-hud", "ROM");
}

TEST_F(Demo, RecordsASmallAnimationAndRecoversFromItsBrownOut) {
  EXPECT_EQ(Succeeds("demo --record flight.png"), Succeeds("demo --seconds 5"));
  const std::string file = folder_.Read("flight.png");
  EXPECT_LT(file.size(), 1'500'000U);
  auto chunks = ChunksOf(file);
  ASSERT_EQ(NumberAt(chunks["acTL"].at(0), 0), 63U);
  ASSERT_EQ(chunks["fcTL"].size(), 63U);
  const std::vector<std::string>& changes = chunks["fdAT"];
  ASSERT_EQ(changes.size(), 62U);
  for (std::size_t frame = 1; frame < 63; ++frame) {
    EXPECT_EQ(NumberAt(chunks["fcTL"][frame], 0), 2 * frame - 1);
    EXPECT_EQ(NumberAt(changes[frame - 1], 0), 2 * frame);
  }
  // The whole overlay goes in frame 21, and then nothing moves.
  EXPECT_GT(changes[20].size(), 2 * changes[19].size());
  EXPECT_EQ(changes[21].substr(4), changes[22].substr(4));
}

TEST_F(Demo, RefusesARecordingThatItCannotMake) {
  ExpectRefusal("demo --record a.png --seconds 61", "at most 60 seconds");
  ExpectRefusal("demo --record a.png --device no_such_spidev", "needs a model");
  ExpectRefusal("demo --record no/such/a.png", "no/such/a.png");
}

TEST_F(Demo, MovesInATerminalAndFitsIt) {
  const std::string in_terminal =
      " script -qec \"stty cols 40 rows 10; '" OSDKIT_COMMAND
      "' demo --seconds 1\" /dev/null </dev/null";
  EXPECT_THAT(
      folder_.Run("TERM=xterm" + in_terminal).out,
      AllOf(HasSubstr("\033[9A+- AT7456E"), HasSubstr("+  +- DP\033[K")));
  EXPECT_THAT(folder_.Run("TERM=dumb" + in_terminal).out,
              AllOf(HasSubstr("Cruise"), Not(HasSubstr("\033"))));
}

TEST_F(BuiltInHud, IsTheFirstPageOnAChipWithoutASecond) {
  EXPECT_THAT(Succeeds("font install builtin-hud --device sim:at7456e"),
              HasSubstr("372 glyphs verified"));
  EXPECT_THAT(
      Succeeds("font install builtin-hud --device sim:dp7456 --dump chip.mcm"),
      HasSubstr("160 glyphs verified"));
  EXPECT_THAT(
      Succeeds("font diff builtin-hud --device sim:dp7456 --sim-font chip.mcm"),
      HasSubstr("All 160 glyphs are the same"));
  EXPECT_THAT(Succeeds("print ⌂12 --device sim:dp7456 --sim-font builtin-hud"),
              HasSubstr("|⌂12 "));
  Write("screen", "⚠ LOW");
  EXPECT_THAT(Succeeds("show screen --device sim:dp7456 --font builtin-hud"),
              HasSubstr("|⚠ LOW "));
}

TEST_F(BuiltInHud, AndALogoLeaveTheGlyphsBetweenThemAlone) {
  Write("logo.pgm", "P5 12 18 255\n" + std::string(12 * 18, '\xFF'));
  Write("chip.bin", std::string(256 * 54, '\x56'));
  for (const auto& [font, changed] :
       {std::pair("builtin-hud", "00-9F,F0\n"), {"builtin", "00-7F,F0\n"}}) {
    Succeeds(std::string("font install ") + font +
             " --logo logo.pgm --logo-at F0 --device sim:dp7456 --sim-font "
             "chip.bin --dump after.bin");
    EXPECT_THAT(Osdkit("font diff chip.bin after.bin").out, HasSubstr(changed));
  }
}

TEST_F(BuiltInHud, KeepsASecondPageThatHoldsALogo) {
  Write("logo.pgm", "P5 12 18 255\n" + std::string(12 * 18, '\xFF'));
  const std::string install =
      "font install builtin-hud --device sim:dp7456 --logo logo.pgm --logo-at ";
  EXPECT_THAT(Succeeds(install + "FF"), HasSubstr("161 glyphs verified"));
  ExpectRefusal(install + "100", "--first-page");
}

}  // namespace
}  // namespace osdkit::cli
