// The readers of .frames and .expect files.

#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/workloads/expectation.h"
#include "osdkit/workloads/replay.h"
#include "osdkit/workloads/workload.h"
#include "sim_host.h"

namespace osdkit::workloads {
namespace {

using testing::HasSubstr;

std::string Listed(const absl::StatusOr<Workload>& workload) {
  if (!workload.ok()) return std::string{workload.status().message()};
  std::ostringstream text;
  for (int frame = 0; frame < workload->frames(); ++frame) {
    text << '|';
    for (const auto& [row, col, cell, line] : workload->Frame(frame)) {
      text << +row << ',' << +col << '=' << CodeOf(cell.glyph)
           << (cell.style.blink ? "b" : "") << (cell.style.invert ? "i" : "")
           << (cell.style.grey_background ? "g" : "") << ' ';
    }
  }
  return text.str();
}

TEST(Workloads, AreReadHoweverTheyAreSaved) {
  const std::string listed = "|1,2=65bg 1,3=511bg ||0,0=10 ";
  EXPECT_EQ(Listed(ParseWorkload(
                "w", "frame\n1 2 bg 41 1FF\nframe\nframe\n0 0 - 0A\n")),
            listed);
  EXPECT_EQ(Listed(ParseWorkload("w",
                                 "\xEF\xBB\xBF# title\r\n\r\n FRAME \r\n"
                                 "01\t2  GB 0x41 1ff # caf\xE9\r\n"
                                 "Frame\rframe\r\n0 0 - a")),
            listed);
}

TEST(Workloads, AFaultIsNamedWithItsLine) {
  const std::pair<const char*, const char*> cases[] = {
      {"1 2 - 41\n", "w:1: expected the line \"frame\" first"},
      {"frame 1\n", "w:1: expected nothing after"},
      {"frame\n1 2 -\n", "w:2: expected ROW COL ATTR"},
      {"frame\n\n-1 2 - 41\n", "w:3: expected a row"},
      {"frame\n1 4294967298 - 41\n", "w:2: expected a column"},
      {"frame\n1 255 - 41 42\n", "w:2: the glyphs run past"},
      {"frame\n1 2 x 41\n", "w:2: expected the attributes"},
      {"frame\n1 2 - 4G\n", "w:2: expected a glyph code"},
      {"frame\n1 2 - 10041\n", "w:2: expected a glyph code"},
      {"frame\xA0\n",
       R"(w:1: expected the line "frame" first, not "frame\xA0" (not UTF-8))"},
      {"frame\n1 2 - 41\xA0\n", R"("41\xA0" (not UTF-8))"},
      {"# nothing\n", "w: there is no frame"},
      {"", "empty"},
      {"<!DOCTYPE html><html></html>", "web page"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(Listed(ParseWorkload("w", text)), HasSubstr(message));
  }
}

constexpr Capabilities kWritable = {.name = "chip",
                                    .pal_grid = {16, 30},
                                    .glyphs = 256,
                                    .features = {Feature::kGlyphMemory}};

TEST(Replay, RefusesWhatTheChipLacks) {
  const auto refusal = [](const char* text) {
    return std::string(
        CheckFits(ParseWorkload("w", text).value(), kWritable).message());
  };
  EXPECT_EQ(refusal("frame\n15 29 - FF\n"), "");
  EXPECT_THAT(refusal("frame\n0 0 - 100\n"),
              HasSubstr("w:2: the chip has no glyph 100"));
  EXPECT_THAT(refusal("frame\n0 29 - 41 42\n"), HasSubstr("column 30 is off"));
}

TEST(Replay, ARomReadsCodesAsAsciiWithoutAnyFallback) {
  const Capabilities rom = {.features = {Feature::kBlink},
                            .factory_charset = &kMs6469Charset};
  EXPECT_EQ(Translate({Glyph{'A'}, {.blink = true, .invert = true}}, rom),
            (Cell{Glyph{0x11}, {.blink = true}}));
  EXPECT_EQ(Translate({Glyph{'a'}}, rom), Cell{Glyph{0x10}});
  EXPECT_EQ(Translate({Glyph{0x141}}, rom), Cell{Glyph{0x10}});
}

TEST(Expectations, CompareByContentWithWhatAModelDumps) {
  sim::Host host("at7456e");
  EXPECT_EQ(ParseExpectation("e", sim::ToExpect(*host)).value(), Expectation());
  host.Send("06 1D 04 09 07 41 07 42 07 43 07 FF 09 07" +
            sim::FillShadow("00") + "08 A0");
  const std::string glyph = "glyph 7 " + std::string(108, '0') + '\n';
  const Expectation dumped =
      ParseExpectation("e", sim::ToExpect(*host)).value();
  const std::string cells = "1 1 i 43\n0 29 i 41\n1 0 i 42\n";
  EXPECT_EQ(dumped, ParseExpectation("e", glyph + cells).value());
  EXPECT_NE(dumped, ParseExpectation("e", cells).value());
  EXPECT_THAT(
      std::string(ParseExpectation("e", "glyph 7 00").status().message()),
      HasSubstr("e:1: expected \"glyph\", a code and 108 hex digits"));
}

}  // namespace
}  // namespace osdkit::workloads
