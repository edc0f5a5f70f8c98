#include <cstdlib>
#include <filesystem>
#include <string>

#include "absl/strings/str_replace.h"
#include "explain.h"
#include "gmock/gmock-matchers.h"
#include "gtest/gtest.h"
#include "osdkit/internal/golden_file.h"
#include "osdkit/mock/fake_osd_device.h"
#include "png.h"
#include "scratch.h"

namespace osdkit::mock {
namespace {

namespace fs = std::filesystem;
using internal::kit::ParseGolden;
using testing::EndsWith;
using testing::HasSubstr;

constexpr char kSample[] =
    OSDKIT_SOURCE_DIR "/tests/mock/golden/version_1.screen";

constexpr char kGolden[] = R"(osdkit screen 1
+----------+
|ALT 13   □|
|          |
|       LOW|
+----------+
row 2 col 7-9 blink
row 0 col 9 glyph 90
)";

std::string With(const char* old_text, const char* new_text) {
  return absl::StrReplaceAll(kGolden, {{old_text, new_text}});
}

std::string ErrorIn(const std::string& bytes) {
  return std::string(ParseGolden("g", bytes).status().message());
}

class Golden : public testing::Test {
 protected:
  Golden() {
    setenv("OSDKIT_ARTIFACTS_DIR", folder.Path("pictures").c_str(), 1);
    unsetenv("OSDKIT_UPDATE_GOLDENS");
    osd.Print(kTopLeft, "ALT 13");
    osd.Put(kTopRight, Glyph{0x90});
    osd.Print(kBottomRight, "LOW", {.blink = true});
    EXPECT_EQ(osd.Flush(), Cause::kOk);
  }
  ~Golden() override { unsetenv("OSDKIT_UPDATE_GOLDENS"); }

  std::string FailureWith(const std::string& bytes) {
    folder.Write("hud.screen", bytes);
    return Failure(osd, MatchesGolden(path));
  }

  const test::Scratch folder;
  const std::string path = folder.Path("hud.screen");
  FakeOsdDevice osd{kSmallChip};
};

TEST_F(Golden, AMissingFileFailsAndIsNotMade) {
  for (const char* off : {"", "0", "false"}) {
    setenv("OSDKIT_UPDATE_GOLDENS", off, 1);
    const std::string failure = Failure(osd, MatchesGolden(path));
    EXPECT_THAT(failure, HasSubstr("cannot be read: " + path));
    EXPECT_THAT(failure, HasSubstr("|ALT 13   □|"));
    EXPECT_THAT(failure, EndsWith("run again with OSDKIT_UPDATE_GOLDENS=1."));
    EXPECT_FALSE(fs::exists(path));
  }
}

TEST_F(Golden, TheVariableWritesTheFileAndItsFolder) {
  setenv("OSDKIT_UPDATE_GOLDENS", "1", 1);
  const std::string nested = folder.Path("new/hud.screen");
  EXPECT_THAT(osd, MatchesGolden(nested));
  EXPECT_EQ(folder.Read("new/hud.screen"), kGolden);
  EXPECT_EQ(FailureWith(With("13", "12")), "matches");
  EXPECT_EQ(folder.Read("hud.screen"), kGolden);
}

TEST_F(Golden, AnUpdateLeavesAMatchingFileAlone) {
  setenv("OSDKIT_UPDATE_GOLDENS", "1", 1);
  const std::string annotated = With("\n", "\r\n") + "# Reviewed.\r\n";
  EXPECT_EQ(FailureWith(annotated), "matches");
  EXPECT_EQ(folder.Read("hud.screen"), annotated);
}

TEST_F(Golden, AnUpdateThatCannotWriteFails) {
  setenv("OSDKIT_UPDATE_GOLDENS", "1", 1);
  EXPECT_THAT(Failure(osd, MatchesGolden(folder.Path("."))),
              HasSubstr("cannot be written"));
}

TEST_F(Golden, TextAttributesIconsAndTheGridAllCount) {
  EXPECT_EQ(FailureWith(kGolden), "matches");
  EXPECT_THAT(FailureWith(With("13", "12")),
              HasSubstr("row 0 col 5: expected \"2\", shows \"3\""));
  EXPECT_THAT(FailureWith(With("7-9", "8-9")),
              HasSubstr("row 2 col 7: expected plain, shows blink"));
  EXPECT_THAT(FailureWith(With("glyph 90", "glyph 91")),
              HasSubstr("expected glyph 91, shows glyph 90"));
  EXPECT_THAT(FailureWith(With("LOW|\n", "LOW|\n|          |\n")),
              HasSubstr("has 3 rows of 10 instead of 4 rows of 10"));
  // A font that has lost its accents must not pass.
  EXPECT_THAT(FailureWith(With("ALT", "ÄLT")), HasSubstr("expected \"Ä\""));
}

TEST_F(Golden, AMismatchDrawsTheDifferingCellInRed) {
  const fs::path picture = folder.Path(
      "pictures/Golden.AMismatchDrawsTheDifferingCellInRed.hud.png");
  EXPECT_THAT(FailureWith(With("13", "12")),
              HasSubstr("Picture: " + picture.string()));

  png_image image = {.version = PNG_IMAGE_VERSION};
  ASSERT_TRUE(png_image_begin_read_from_file(&image, picture.c_str()));
  image.format = PNG_FORMAT_RGB;
  std::vector<png_color> pixels(image.width * image.height);
  ASSERT_TRUE(
      png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
  std::vector<unsigned> red_columns;
  for (unsigned i = 0; i < pixels.size(); ++i) {
    if (pixels[i].red > 200 && pixels[i].green < 60) {
      red_columns.push_back(i % image.width);
    }
  }
  ASSERT_FALSE(red_columns.empty());
  const auto [left, right] = std::ranges::minmax(red_columns);
  EXPECT_GT(left, image.width * 2 / 3) << "in the third panel";
  EXPECT_EQ(right - left + 1, 2U * kGlyphWidth) << "one cell wide";
}

TEST_F(Golden, IsReadHoweverItWasSaved) {
  std::string utf16 = "\xFF\xFE";
  for (const char16_t unit : std::u16string_view(
           u"osdkit screen 1\r\n+----------+\r\n|ALT 13   □|\r\n|          "
           u"|\r\n"
           u"|       LOW|\r\n+----------+\r\nrow 2 col 7-9 blink")) {
    utf16 += {static_cast<char>(unit % 256), static_cast<char>(unit / 256)};
  }
  for (const std::string& saved : {
           With("\n", "\r\n"),
           With("\n", "\r"),
           With("\n", " \t\n\n  "),
           With("90\n", "90"),
           With(" ", "\u00A0"),
           With("row 2 col 7-9 blink", "ROW 2\tCol 7-9  Blink"),
           With("glyph 90", "glyph 0x090"),
           "\xEF\xBB\xBF# The HUD\n" + std::string(kGolden),
           utf16,
       }) {
    EXPECT_EQ(FailureWith(saved), "matches") << saved;
  }
}

TEST_F(Golden, AFolderOrAHugeFileIsRefused) {
  EXPECT_THAT(Failure(osd, MatchesGolden(folder.Path("."))),
              HasSubstr("folder"));
  EXPECT_THAT(FailureWith(kGolden + std::string(4 << 20, '\n')),
              HasSubstr("4 MiB"));
}

TEST(GoldenFormat, TheFirstVersionAlwaysOpens) {
  constexpr static CharRange kRanges[] = {{' ', Glyph{' '}, 95},
                                          {U'é', Glyph{0xE9}}};
  constexpr static Charset kCharset(kRanges, Glyph{' '}, Glyph{'?'});
  FakeOsdDevice osd(
      Capabilities{.pal_grid = {4, 12},
                   .ntsc_grid = {4, 12},
                   .glyphs = 512,
                   .features = {Feature::kBlink, Feature::kInvert,
                                Feature::kGreyBackground, Feature::kRowSize},
                   .factory_charset = &kCharset});
  ASSERT_EQ(osd.row_sizes()->Set(1, RowSize::kDouble), Cause::kOk);
  osd.Print({0, 0}, "ALT 12    é");
  osd.Put({0, 8}, Glyph{0x1A0});
  osd.Print({1, 0}, "BIG", {.invert = true, .grey_background = true});
  osd.Print({2, 2}, "|#1|");
  osd.Print({2, 8}, "LOW", {.blink = true});
  ASSERT_EQ(osd.Flush(), Cause::kOk);

  const auto sample = internal::kit::ReadGolden(kSample);
  ASSERT_TRUE(sample.ok()) << sample.status();
  EXPECT_TRUE(*sample == internal::kit::CopyOf(osd.shown())) << osd.shown();
}

TEST(GoldenFormat, AnErrorNamesTheLineAndTheCause) {
  const std::pair<std::string, const char*> cases[] = {
      {"", "empty"},
      {"<!DOCTYPE html><html>", "web page"},
      {"# Only a comment\n", "g: the file ends before \"osdkit screen 1\""},
      {With("osdkit screen 1", "ALT 13"), "g:1: expected \"osdkit screen 1\""},
      {With("screen 1", "screen 2"), "g:1: the file has format version 2"},
      {With("1\n+-", "1\n-"), "g:2: expected a border"},
      {"osdkit screen 1\n+--+\n|AB|\n",
       "ends before the screen's lower border"},
      {"osdkit screen 1\n+--+\n+--+\n", "g:3: expected a row"},
      {"osdkit screen 1\n+" + std::string(256, '-') + "+\n||", "at most 255"},
      {With("|          |", "<<<<<<< HEAD"), "g:4: expected a row"},
      {With("LOW", "LOWER"), "g:5: the row has 12 cells, and the border 10"},
      {With("ALT", "\xC4LT"), "g:3: the row is not UTF-8"},
      {With("ALT", "A\u0308LT"), "g:3: no cell can hold"},
      {With("ALT 13", "ALT\t13"), "g:3: no cell can hold \"\\x09\""},
      {With("row 2 col", "2"), "g:7: expected a note"},
      {With("7-9", "7-10"), "g:7: row \"2\" col \"7-10\" is not on a screen"},
      {With("7-9", "9-7"), "g:7: row \"2\" col \"9-7\" is not on a screen"},
      {With("row 2", "row 4294967298"), "g:7: row \"4294967298\""},
      {With("blink", "bold"), "g:7: expected blink, invert"},
      {With("glyph 90", "glyph"), "g:8: expected one code"},
      {With("glyph 90", "glyph 200"), "g:8: expected a glyph code"},
      {With("col 9", "col 0"), "g:8: cell {0, 0} has a glyph code"},
      {With("90\n", "90\nrow 0 col 9 glyph 91"), "g:9: cell {0, 9} has two"},
  };
  for (const auto& [bytes, error] : cases) {
    EXPECT_THAT(ErrorIn(bytes), HasSubstr(error));
  }
}

}  // namespace
}  // namespace osdkit::mock
