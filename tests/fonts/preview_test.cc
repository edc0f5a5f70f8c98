#include "osdkit/fonts/preview.h"

#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/font.h"

namespace osdkit::fonts {
namespace {

using ::testing::SizeIs;

// White over black in the top left corner.
LabelledGlyph Corner(const char* label) {
  LabelledGlyph glyph = {label};
  SetPixel(glyph.bitmap, 0, 0, Pixel::kWhite);
  SetPixel(glyph.bitmap, 0, 1, Pixel::kBlack);
  return glyph;
}

std::vector<std::string> Lines(const std::string& text) {
  return absl::StrSplit(text, '\n', absl::SkipEmpty());
}

TEST(PreviewTest, PlainTextWrapsGlyphsAtTheTerminalsWidth) {
  const std::vector<std::string> lines = Lines(DrawAsText(
      {Corner("41"), Corner("42"), Corner("43")}, TextStyle::kPlain, 30));

  ASSERT_THAT(lines, SizeIs(2 * (1 + kGlyphHeight)));
  EXPECT_EQ(lines[0], "41           42");
  EXPECT_EQ(lines[1], "#           |#           |");
  EXPECT_EQ(lines[2], ".           |.           |");
  EXPECT_EQ(lines[1 + kGlyphHeight], "43");
}

TEST(PreviewTest, ColourDrawsTwoRowsALineAndResetsTheTerminalAfterEach) {
  const std::vector<std::string> lines =
      Lines(DrawAsText({Corner("41")}, TextStyle::kColor, 80));

  ASSERT_THAT(lines, SizeIs(1 + kGlyphHeight / 2));
  EXPECT_EQ(lines[1],
            "\x1B[38;5;231;48;5;16m▀\x1B[38;5;67;48;5;67m▀▀▀▀▀▀▀▀▀▀▀\x1B[0m ");
  EXPECT_EQ(lines[2], "\x1B[38;5;67;48;5;67m▀▀▀▀▀▀▀▀▀▀▀▀\x1B[0m ");
}

}  // namespace
}  // namespace osdkit::fonts
