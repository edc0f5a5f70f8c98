// C as sketches have it: an array for each glyph, and #if lines.

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "test_fonts.h"

namespace osdkit::fonts {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

// In `code`, <1> to <3> stand for a glyph's 54 bytes of that value. Returns the
// value of each glyph and then the notes, or the error.
std::string ReadSketch(const std::string& code, ReadOptions options = {}) {
  options.first = Glyph();
  const absl::StatusOr<FontFile> font =
      ParseFont("f.ino",
                absl::StrReplaceAll(code, {{"<1>", Repeat("1,", 54)},
                                           {"<2>", Repeat("B10,", 54)},
                                           {"<3>", Repeat("0x3,", 54)}}),
                options);
  if (!font.ok()) return ErrorOf(font);
  std::string values;
  for (const GlyphBitmap& glyph : font->glyphs) {
    absl::StrAppend(&values, glyph.back());
  }
  return values + absl::StrJoin(font->notes, "");
}

TEST(OneArrayTest, MayCloseWithAGeneratorsZero) {
  EXPECT_EQ(ReadSketch("byte f[] = {<1><2> 0};"),
            "12f.ino: left out the 0 that closes its array");
  EXPECT_THAT(ReadSketch("byte f[] = {<1><2> 7};"), HasSubstr("truncated"));
  const auto read = [](int bytes) {
    return ParseFont("f.h", "byte f[] = {" + Repeat("85,", bytes) + "0};");
  };
  EXPECT_EQ(read(256 * 54).value().size(), 256);
  EXPECT_EQ(read(256 * 64 - 1).value().spare_bytes.back().back(), 0);
  EXPECT_THAT(ErrorOf(read(255 * 64)), HasSubstr("truncated"));
}

TEST(GlyphArraysTest, ATableGivesTheOrder) {
  const std::string glyphs =
      "byte a[] = {<1>}; glyph b PROGMEM = {<2>}; byte unused[54] = {<3>};\n";
  EXPECT_EQ(ReadSketch(glyphs + "byte* t[] = {b, &a[0], (const byte*)b,};"),
            "212");
  EXPECT_EQ(ReadSketch(glyphs + "byte* t[] = {a}; byte* u[] = {b, a};",
                       {.array = "u"}),
            "21");
  EXPECT_EQ(ReadSketch(glyphs + "byte* t[] = {b, a};", {.array = "a"}), "1");
  EXPECT_THAT(ReadSketch(glyphs + "byte* t[] = {a, NULL, b};"),
              EndsWith("glyph 01, found \"NULL\""));
  EXPECT_THAT(ReadSketch(glyphs + "byte* t[] = {a, [7] = b};"),
              EndsWith("glyph 01, found \"=\""));
}

TEST(GlyphArraysTest, WithoutATableTheFileGivesTheOrder) {
  EXPECT_EQ(ReadSketch("int pins[] = {1, 2}; byte z[] = {<3>};\n"
                       "void f(byte c[]) { byte a[] = {<1>}; }"),
            "31f.ino: took its 2 arrays for glyphs in the file's order, from "
            "\"z\" to \"a\"");
  const std::string glyph = "[] = {" + Repeat("1,", 54) + "};";
  EXPECT_THAT(ErrorOf(ParseFont("f.h", "byte a" + glyph + "byte b" + glyph)),
              HasSubstr("--first CODE"));
}

TEST(GlyphArraysTest, AGlyphOfTheWrongLengthIsNotPassedOver) {
  for (const int length : {40, 55}) {
    EXPECT_THAT(ReadSketch("byte a[] = {<1>};\nbyte b[] = {" +
                           Repeat("2,", length) + "};\nbyte c[] = {<3>};"),
                HasSubstr(absl::StrCat(":2: \"b\" has ", length, " bytes")));
  }
}

TEST(GlyphArraysTest, AWholeFontOfThemNeedNotBeAlone) {
  std::string sketch =
      "byte buffer[54] = {0}; int sine[] = {" + Repeat("300,", 120) + "};";
  for (int i = 0; i < 256; ++i)
    absl::StrAppend(&sketch, "byte g", i, "[] = {<2>};");
  EXPECT_THAT(ReadSketch(sketch),
              testing::StartsWith(Repeat("2", 256) + "f.ino"));
}

TEST(GlyphArraysTest, NamesThatSkipANumberGetANote) {
  EXPECT_THAT(ReadSketch("byte x41[] = {<1>}; byte x45[] = {<2>};"),
              HasSubstr("not consecutive"));
  for (const char* code : {"byte x09[] = {<1>}; byte x0A[] = {<2>};",
                           "byte x9[] = {<1>}; byte x10[] = {<2>};"}) {
    EXPECT_THAT(ReadSketch(code), testing::Not(HasSubstr("not consecutive")));
  }
}

TEST(GlyphArraysTest, AreDeclaredInManyWays) {
  for (const char* code :
       {"std::array<byte, 54> p{<1>}; std::array<byte, 54> q{<2>};",
        "byte p[64] = {<1>}; byte q[64] = {<2>};",
        "byte f[2][64] = {{<1>}, {<2>}};",
        "#ifdef A\nbyte f[108] PROGMEM\n#else\nbyte f[108]\n#endif\n= "
        "{<1><2>};"}) {
    EXPECT_THAT(ReadSketch(code), testing::StartsWith("12")) << code;
  }
  EXPECT_THAT(ReadSketch("Glyph f[] = {{65, {<1>}}, {66, {<2>}}};"),
              HasSubstr("structs"));
}

constexpr char kThreeBranches[] =
    "#ifndef FONT_H\n#define FONT_H\n"
    "#ifdef BOLD\n  byte f[] = {<1><1>};\n"
    "#elif SIZE == LARGE\n  byte f[] = {<2><2>};\n"
    "#else\n  byte f[] = {<3><3>};\n"
    "#endif\n#endif\n";

TEST(IfLinesTest, TheUserChoosesByMacroOrByLine) {
  EXPECT_THAT(ReadSketch(kThreeBranches),
              EndsWith("choose with --array f:4 or --array f:6, or settle the "
                       "#if with --define BOLD[=VALUE] or --undefine BOLD"));
  EXPECT_EQ(ReadSketch(kThreeBranches, {.array = "f:8"}), "33");
  EXPECT_EQ(ReadSketch(kThreeBranches, {.defines = {"BOLD"}}), "11");
  EXPECT_EQ(ReadSketch(kThreeBranches, {.defines = {"LARGE=2", "SIZE=LARGE"}}),
            "22");
  EXPECT_EQ(ReadSketch(kThreeBranches, {.defines = {"LARGE=2"}}), "33");
  EXPECT_THAT(ReadSketch(kThreeBranches, {.defines = {"BLOD"}}),
              HasSubstr("never mentions the macro BLOD"));
  EXPECT_THAT(ReadSketch(kThreeBranches, {.defines = {"-x"}}),
              HasSubstr("expected a macro's name"));
}

TEST(IfLinesTest, TheFilesOwnMacrosChooseUnlessTheUserOverrules) {
  const std::string file = absl::StrReplaceAll(
      kThreeBranches, {{"#ifdef", "#define BOLD\n#define SIZE 1\n#ifdef"}});
  EXPECT_EQ(ReadSketch(file), "11");
  EXPECT_EQ(ReadSketch(file, {.undefines = {"BOLD"}}), "33");
  EXPECT_THAT(ReadSketch(file, {.defines = {"LARGE=1"}}),
              HasSubstr("with --undefine"));
}

TEST(IfLinesTest, AConditionHoldsFailsOrStaysOpen) {
  const auto branch = [](const std::string& condition) {
    return ReadSketch(
        "#define TWO (2)\n#undef NO\n#define RING RING\n"
        "#if OTHER\n#define PERHAPS 1\n#endif\n#if " +
        condition + "\nbyte f[] = {<1>};\n#else\nbyte f[] = {<2>};\n#endif");
  };
  for (const char* holds : {"1", "TWO > 1 && TWO <= 2", "!defined NO",
                            "X || defined(TWO)", "NO != \\\n TWO // 0"}) {
    EXPECT_EQ(branch(holds), "1") << holds;
  }
  for (const char* fails :
       {"0", "NO", "X && TWO < 2", "!(TWO >= 2 || X)", "TWO == 3"}) {
    EXPECT_EQ(branch(fails), "2") << fails;
  }
  for (const char* open :
       {"X", "PERHAPS", "RING", "TWO - 2", "1 && X", "(1", "", "F(1)"}) {
    EXPECT_THAT(branch(open), HasSubstr("ambiguous")) << open;
  }
}

TEST(IfLinesTest, MayStandInsideAnArrayOrAroundSomeGlyphs) {
  for (const char* file :
       {"byte f[] = {<1>\n#if A\n<2>\n#else\n<3>\n#endif\n};",
        "byte a[] = {<1>};\n#if A\nbyte b[] = {<2>};\n#else\nbyte b[] = "
        "{<3>};\n#endif\nbyte* t[] = {a, b};"}) {
    EXPECT_THAT(ReadSketch(file), HasSubstr("--define A"));
    EXPECT_EQ(ReadSketch(file, {.defines = {"A"}}), "12");
    EXPECT_EQ(ReadSketch(file, {.undefines = {"A"}}), "13");
  }
  EXPECT_THAT(
      ReadSketch("#if A\nbyte a[] = {<1>};\n#else\nbyte b[] = {<2>};\n#endif"),
      HasSubstr("--define A"));
}

TEST(IfLinesTest, AFontThatIsSwitchedOffIsReadIfThereIsNoOther) {
  const std::string file = "#if 0\nbyte old[] = {<1>};\n#endif\n";
  EXPECT_EQ(ReadSketch(file), "1");
  EXPECT_EQ(ReadSketch(file + "byte f[] = {<2>};"), "2");
  EXPECT_EQ(ReadSketch(file + "byte f[] = {<2>};", {.array = "old"}), "1");
  EXPECT_THAT(
      ErrorOf(ParseFont("f.h", "#if 0\nbyte f[] = {" + Repeat("1,", 54 * 256) +
                                   "};\n#endif\nbyte blank[] = {" +
                                   Repeat("85,", 54) + "};")),
      HasSubstr("ambiguous"));
}

TEST(IfLinesTest, AMacroMayStandForAByte) {
  EXPECT_EQ(ReadSketch("#define T 7\nbyte f[] = {" + Repeat("T,", 54) + "};"),
            "7");
}

}  // namespace
}  // namespace osdkit::fonts
