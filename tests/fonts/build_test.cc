// Fonts built from desktop fonts.

#include "osdkit/fonts/build.h"

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/ascii_font.h"
#include "scratch.h"
#include "test_fonts.h"

namespace osdkit::fonts {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// A BDF font that draws `count` characters from `first` alike: `rows`, in hex,
// standing on the baseline.
SourceFont Bdf(char32_t first, int count, int width,
               const std::vector<std::string>& rows) {
  std::string text = absl::StrFormat(
      "STARTFONT 2.1\nFONT test\nSIZE 16 72 72\nFONTBOUNDINGBOX 16 16 0 -2\n"
      "STARTPROPERTIES 5\nPIXEL_SIZE 16\nFONT_ASCENT 14\nFONT_DESCENT 2\n"
      "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\n"
      "CHARS %d\n",
      count);
  for (int i = 0; i < count; ++i) {
    absl::StrAppendFormat(&text,
                          "STARTCHAR c\nENCODING %1$d\nSWIDTH 500 0\n"
                          "DWIDTH %2$d 0\nBBX %2$d %3$d 0 0\nBITMAP\n",
                          first + i, width, rows.size());
    for (const std::string& row : rows) absl::StrAppend(&text, row, "\n");
    text += "ENDCHAR\n";
  }
  return {"test.bdf", text + "ENDFONT\n"};
}

SourceFont Corner(char32_t first, int count = 1) {
  return Bdf(first, count, 4, {"80", "F0"});
}

Characters Range(const std::string& ranges) {
  Characters characters;
  EXPECT_TRUE(AddRanges(ranges, characters).ok());
  return characters;
}

const GlyphBitmap& GlyphOf(const FontFile& font, char32_t character) {
  return font.glyphs.at(CodeOf(font.charset->view().Find(character).value()));
}

TEST(CharactersTest, ComeFromTextAndRanges) {
  Characters characters;
  EXPECT_TRUE(AddText("Жa\nЖ\u0301电", characters).ok());
  EXPECT_THAT(characters, ElementsAre(U'a', U'Ж', U'电'));
  EXPECT_THAT(Range("U+0410-u+0411, 0x41..0x42,3b1"),
              ElementsAre(U'A', U'B', U'α', U'А', U'Б'));
  EXPECT_THAT(std::string(AddText("caf\xE9", characters).message()),
              HasSubstr(R"("\xE9" (not UTF-8))"));
  for (const char* bad : {"", "42-41", "41-", "1-2-3", "110000", "100000041"}) {
    EXPECT_FALSE(AddRanges(bad, characters).ok()) << bad;
  }
}

TEST(BuildTest, OutlinesACharacterOnTheBaseline) {
  const FontFile font = BuildFont({Corner(U'Ж')}, {.required = {U'Ж'}}).value();
  EXPECT_EQ(ArtOf(GlyphOf(font, U'Ж'), 10, 15),
            "            \n"
            "   ...      \n"
            "   .#....   \n"
            "   .####.   \n"
            "   ......   \n"
            "            \n");
}

TEST(BuildTest, ABdfNeedsUtf8OutsideComments) {
  const test::Scratch folder;
  const auto load = [&](const char* start) {
    folder.Write("f.bdf",
                 "STARTFONT 2.1\n" + std::string(start) + "\xA0\nENDFONT\n");
    return LoadSourceFont(folder.Path("f.bdf"));
  };
  EXPECT_TRUE(load("COMMENT").ok());
  EXPECT_THAT(ErrorOf(load("BITMAP")),
              testing::ContainsRegex("f.bdf:2: .*not UTF-8"));
}

TEST(BuildTest, SqueezingKeepsEveryStroke) {
  const FontFile font =
      BuildFont({Bdf(U'电', 1, 16, {"A0A5", "A0A5"})}, {.required = {U'电'}})
          .value();
  const std::string row = ArtOf(GlyphOf(font, U'电'), 13, 13);
  EXPECT_EQ(row, ".#.#.#.#.#.#\n");
  EXPECT_THAT(font.notes, Contains(HasSubstr("look at 电 (U+7535)")));
}

TEST(BuildTest, AsciiKeepsItsCodesAndNoGlyphIsShared) {
  const Characters cyrillic = Range("400-49F");
  const FontFile font =
      BuildFont({Corner(0x400, 160)}, {.required = cyrillic}).value();
  const Charset charset = font.charset->view();
  EXPECT_EQ(font.size(), 256);
  EXPECT_EQ(charset.Find(U'A'), Glyph{'A'});
  EXPECT_EQ(GlyphOf(font, U'A'), *kAsciiFont.Load('A'));
  EXPECT_EQ(font.glyphs[0], kTransparentGlyph);
  EXPECT_EQ(font.glyphs[' '], kTransparentGlyph);
  for (const char32_t character : cyrillic) {
    EXPECT_EQ(charset.CharacterOf(charset.Find(character).value()), character);
  }
}

TEST(BuildTest, TheFirstSourceThatHasACharacterDrawsIt) {
  const FontFile font = BuildFont({Corner(U'Б'), Bdf(U'А', 2, 4, {"60"})},
                                  {.required = {U'А', U'Б'}})
                            .value();
  EXPECT_EQ(ArtOf(GlyphOf(font, U'А'), 13, 13), "    .##.    \n");
  EXPECT_EQ(ArtOf(GlyphOf(font, U'Б'), 13, 13), "   .####.   \n");
}

TEST(BuildTest, SaysWhichCharactersTheSourceLacks) {
  EXPECT_THAT(ErrorOf(BuildFont({Corner(U'Ж')}, {.required = {U'Ж', U'电'}})),
              HasSubstr("lacks 电 (U+7535);"));
  const FontFile font =
      BuildFont({Corner(U'Ж')}, {.wanted = {U'Ж', U'电'}}).value();
  EXPECT_THAT(font.notes,
              Contains("left out what the source lacks: 电 (U+7535)"));
  EXPECT_EQ(font.charset->view().Find(U'电'), std::nullopt);
}

TEST(BuildTest, SaysWhenTheCharactersDoNotFitTheChip) {
  const SourceFont source = Corner(0x400, 161);
  const Characters all = Range("400-4A0");
  EXPECT_THAT(ErrorOf(BuildFont({source}, {.required = all})),
              HasSubstr("need 257 glyphs, and it has 256"));
  EXPECT_EQ(BuildFont({source}, {.required = all, .capacity = 512})->size(),
            257);
  EXPECT_EQ(BuildFont({source}, {.required = all, .ascii = false})->size(),
            164);
}

TEST(BuildTest, RefusesWhatIsNoFont) {
  EXPECT_THAT(ErrorOf(BuildFont({{"a.ttf", std::string(999, 'x')}}, {})),
              HasSubstr("a.ttf: not a TTF"));
}

TEST(BuildTest, ATrueTypeFontGivesDistinctFullyOutlinedLetters) {
  const absl::StatusOr<SourceFont> source =
      LoadSourceFont("/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf");
  if (!source.ok()) GTEST_SKIP() << "needs fonts-dejavu-core";
  const Characters letters = Range("410-44F");
  const FontFile font = BuildFont({*source}, {.required = letters}).value();
  std::set<GlyphBitmap> distinct;
  for (const char32_t letter : letters) {
    const std::string art = "\n" + ArtOf(GlyphOf(font, letter));
    EXPECT_GE(std::count(art.begin(), art.end(), '#'), 15) << art;
    for (const char* bare_edge : {"\n#", "#\n", " #", "# "}) {
      EXPECT_EQ(art.find(bare_edge), std::string::npos) << art;
    }
    distinct.insert(GlyphOf(font, letter));
  }
  EXPECT_EQ(distinct.size(), letters.size());
}

}  // namespace
}  // namespace osdkit::fonts
