#include <string>

#include "command_fixture.h"

namespace osdkit::cli {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::StartsWith;

using Print = CommandTest;

// From the header of a PNG file.
int WidthOf(const std::string& png) {
  constexpr int kLowBytes = 18;
  EXPECT_EQ(png.substr(1, 3), "PNG");
  return static_cast<unsigned char>(png.at(kLowBytes)) << 8 |
         static_cast<unsigned char>(png.at(kLowBytes + 1));
}

TEST_F(Print, ShowsTextThroughEachCharset) {
  const std::string print = "print --device sim:dp7456 --at 1,2 --trace t Hi ";
  EXPECT_THAT(Succeeds(print + "--png p.png"), HasSubstr("\n|  Hi   "));
  EXPECT_THAT(folder_.Read("t"), ContainsRegex("# frame 0\n.* 12.* 2D.*# end"));
  EXPECT_EQ(WidthOf(folder_.Read("p.png")), 768);
  EXPECT_THAT(Succeeds(print + "--charset ascii"), HasSubstr("\n|  Hi   "));
  EXPECT_THAT(folder_.Read("t"), ContainsRegex("# frame 0\n.* 48.* 69.*# end"));
  EXPECT_THAT(Succeeds(print + "--charset ascii-upper"), HasSubstr("|  HI   "));
  EXPECT_THAT(Succeeds("print --device sim:ms6469 --at 11,20 --trace t café"),
              HasSubstr(" CAFE|\n+"));
  EXPECT_THAT(folder_.Read("t"), StartsWith("# sclk_hz 500000\n"));
}

TEST_F(Print, GoesByTheFontThatTheChipHasAndSaysWhich) {
  const std::string print = "print Hello --device sim:at7456e ";
  EXPECT_THAT(Succeeds(print), AllOf(StartsWith("font:   the factory font\n"),
                                     HasSubstr("|Hello   ")));
  Succeeds("font install builtin --device sim:at7456e --dump chip.mcm");
  EXPECT_THAT(Succeeds(print + "--sim-font chip.mcm"),
              AllOf(StartsWith("font:   osdkit's builtin font\n"),
                    HasSubstr("|Hello   ")));
  EXPECT_THAT(Succeeds("demo --device sim:dp7456 --sim-font builtin"),
              HasSubstr("| Cruise "));
  EXPECT_THAT(Succeeds("probe --device sim:dp7456 --sim-font builtin"),
              HasSubstr("font:   osdkit's builtin font\n"));
  for (const std::string unasked : {"--charset factory", "--no-miso"}) {
    EXPECT_THAT(Succeeds(print + unasked), StartsWith("+"));
  }
}

TEST_F(Print, GeneratesTheVideoStandardThatItIsGiven) {
  // Without MISO the chip cannot have told it.
  const std::string print = "print A --device sim:dp7456 --no-miso --trace t ";
  Succeeds(print + "--video NTSC");
  EXPECT_THAT(folder_.Read("t"), HasSubstr(" 00 08\n"));
  Succeeds(print + "--video pal");
  EXPECT_THAT(folder_.Read("t"), HasSubstr(" 00 48\n"));
  ExpectRefusal(print + "--video ntsc --at 13,0", "rows 0 to 12");
  ExpectRefusal(print + "--video secam", "--video");
  ExpectRefusal("print A --device sim:ms6469 --video pal",
                "only --video is auto");
  EXPECT_THAT(Succeeds("demo --video ntsc"), HasSubstr("CRUISE"));
}

TEST_F(Print, WarnsOfWhatIsLost) {
  const auto outcome =
      Osdkit("print --device sim:ms6469 --at 0,22 --invert '?BC'");
  EXPECT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("cut off at the edge: 1"),
                    HasSubstr("charset lacks: 1"), HasSubstr("attribute")));
}

TEST_F(Print, RefusesWhatTheChipCannotDoAndLeavesFilesAlone) {
  Write("t", "kept");
  const std::string on_7456 = "print --trace t --device sim:at7456e ";
  const std::string on_6469 = "print --trace t --device sim:ms6469 ";
  ExpectRefusal(on_7456 + "--at 16,0 A", "off the grid");
  ExpectRefusal(on_7456 + "--at=0,-1 A", "off the grid");
  ExpectRefusal(on_6469 + "--at 0,24 A", "columns 0 to 23");
  ExpectRefusal(on_7456 + "--at 4294967296,0 A", "expected ROW,COL");
  ExpectRefusal(on_7456 + "--at 1 A", "expected ROW,COL");
  ExpectRefusal(on_7456 + "--at 0,0 \"$(printf '\\377')\"", "UTF-8");
  ExpectRefusal(on_6469 + "--at 0,0 --charset ascii A", "ROM");
  EXPECT_EQ(folder_.Read("t"), "kept");
}

TEST_F(Print, UsesTheFontThatTheModelStartsWith) {
  Write("white.bin", std::string(256 * 54, '\xAA'));
  const std::string print = "print --at 0,0 A --sim-font white.bin --device ";
  ExpectRefusal(print + "sim:at7456e", "unknown order: give --charset");
  EXPECT_THAT(Succeeds(print + "sim:at7456e --charset factory"),
              HasSubstr("|\uFFFD\uFFFD"));
  ExpectRefusal(print + "sim:ms6469", "white.bin: the ms6469's font is ROM");
  Write("white.bin", std::string(512 * 54, '\xAA'));
  ExpectRefusal(print + "sim:dp7456", "holds 256");
}

}  // namespace
}  // namespace osdkit::cli
