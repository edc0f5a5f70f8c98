// .mcm files, .bin files and C arrays.

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/fonts/logo.h"
#include "test_fonts.h"

namespace osdkit::fonts {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

std::string Utf16(const std::string& ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : ascii) bytes += {letter, '\0'};
  return bytes;
}

TEST(FontFileTest, EveryFormatRoundTrips) {
  for (const int size : {kPageGlyphs, kMaxGlyphs}) {
    const FontFile font = NoiseFont(size);
    for (const char* name :
         {"f.mcm", "F.BIN", "f.png", "f.h", "f.c", "f.hpp"}) {
      for (const int glyph_bytes : {kGlyphBytes, kPaddedGlyphBytes}) {
        const std::string file =
            Encoded(font, name, {.glyph_bytes = glyph_bytes});
        EXPECT_EQ(Compare(ParseFont(name, file), font), "same") << name;
        EXPECT_EQ(Compare(ParseFont("unnamed", file), font), "same") << name;
      }
    }
  }
}

TEST(FontFileTest, ALogoKeepsItsPlaceInEveryFormat) {
  FontFile logo = NoiseFont(kStandardLogoGlyphs);
  logo.first = kStandardLogo.first;
  for (const char* name : {"f.bin", "f.png", "f.h", "f.hpp"}) {
    EXPECT_EQ(Compare(ParseFont(name, Encoded(logo, name)), logo), "same");
  }
  const EncodedFont mcm = EncodeFont(logo, "f.mcm").value();
  EXPECT_THAT(mcm.notes, ElementsAre(HasSubstr("all but A0-FF are blank")));
  EXPECT_EQ(ParseFont("f.mcm", mcm.bytes)->glyphs[0xA1], logo.glyphs[1]);
}

TEST(FontFileTest, PixelCode11SurvivesOrIsReported) {
  FontFile font = NoiseFont(kPageGlyphs);
  font.glyphs[255][0] = 0b01'11'01'01;
  for (const char* name : {"f.mcm", "f.bin", "f.c"}) {
    EXPECT_EQ(Compare(ParseFont(name, Encoded(font, name)), font), "same");
  }
  EXPECT_THAT(EncodeFont(font, "f.png")->notes,
              ElementsAre(HasSubstr("changes 1 glyphs")));
}

TEST(FontFileTest, RefusesNamesThatSayNoFormat) {
  EXPECT_THAT(ErrorOf(EncodeFont(NoiseFont(1), "f.jpg")),
              HasSubstr("f.jpg: unknown font format"));
  EXPECT_THAT(ErrorOf(ParseFont("f.TTF", "true")), HasSubstr("`font build`"));
}

TEST(McmTest, WritesAHeaderAnd64LinesAGlyph) {
  FontFile font = {.glyphs = {kTransparentGlyph}};
  SetPixel(font.glyphs[0], 0, 0, Pixel::kWhite);
  SetPixel(font.glyphs[0], 1, 0, Pixel::kBlack);
  EXPECT_TRUE(Encoded(font, "f.mcm") ==
              "MAX7456\n10000101" + Repeat("\n01010101", 256 * 64 - 1));
}

TEST(McmTest, KeepsSpareBytes) {
  const std::string file =
      "MAX7456" +
      Repeat(Repeat("\n01010101", 54) + Repeat("\n11110000", 10), 256);
  EXPECT_TRUE(Encoded(ParseFont("f.mcm", file).value(), "f.mcm") == file);
}

TEST(McmTest, ReadsFilesAsPeopleSaveThem) {
  const FontFile font = NoiseFont(kPageGlyphs);
  const std::string file = Encoded(font, "f.mcm");
  for (const std::string& saved :
       {file + "\n", "\uFEFF" + file, "\n \n" + file + "\r\n\r\n", Utf16(file),
        absl::AsciiStrToLower(file), absl::StrReplaceAll(file, {{"\n", "\r"}}),
        absl::StrReplaceAll(file,
                            {{"\n", " \r\n\r\n\t"}, {"0110", "01 10"}})}) {
    EXPECT_EQ(Compare(ParseFont("f.txt", saved), font), "same");
  }
}

TEST(FontFileTest, NeedsUtf8OutsideComments) {
  const FontFile font = NoiseFont(kPageGlyphs);
  const std::string code = Encoded(font, "f.h");
  EXPECT_EQ(Compare(ParseFont("f", "/* \xA9 */ // \xE9\n" + code), font),
            "same");
  for (const std::string& saved :
       {Utf16(code).substr(2), Utf16(Encoded(font, "f.mcm")).substr(2),
        "byte font[] = {0x55,\xA0" + code}) {
    EXPECT_THAT(ErrorOf(ParseFont("f", saved)),
                testing::ContainsRegex("^f:1: .*not UTF-8"));
  }
}

TEST(McmTest, NamesTheFaultAndItsLine) {
  const auto error = [](int good_lines, const std::string& end) {
    return ErrorOf(ParseFont(
        "f.mcm", "MAX7456\n" + Repeat("01010101\n", good_lines) + end));
  };
  EXPECT_THAT(error(70, ""),
              StartsWith("f.mcm:71: truncated: it ends inside glyph 01"));
  EXPECT_THAT(error(0, ""), HasSubstr("truncated: it ends after 0 glyphs"));
  EXPECT_THAT(error(64 * 300, ""), HasSubstr("ends after 300 glyphs"));
  EXPECT_THAT(error(64 * 256 - 1, "0101"),
              StartsWith("f.mcm:16385: truncated"));
  EXPECT_THAT(error(2,
                    "0101\x1B"
                    "102\n"),
              AllOf(StartsWith("f.mcm:4:"), HasSubstr(R"("0101\x1B102")")));
  EXPECT_THAT(error(64 * 512 + 1, ""), HasSubstr("goes on after 512 glyphs"));
  EXPECT_THAT(ErrorOf(ParseFont("f.mcm", "01010101\n")),
              StartsWith("f.mcm:1: an .mcm file starts with the line MAX7456"));
}

TEST(BinTest, AnUnusualLengthNeedsTheGlyphSize) {
  const auto read = [](size_t bytes, std::optional<int> glyph_bytes = {}) {
    return ParseFont("f.bin", std::string(bytes, 'U'), {glyph_bytes});
  };
  EXPECT_EQ(read(13824)->size(), 256);  // Not 216 glyphs of 64 bytes.
  EXPECT_EQ(read(27648)->size(), 512);
  EXPECT_THAT(ErrorOf(read(1728)), HasSubstr("32 glyphs of 54 bytes or 27 of"));
  EXPECT_EQ(read(1728, 54)->size(), 32);
  EXPECT_EQ(read(1728, 64)->size(), 27);
  EXPECT_THAT(ErrorOf(read(13770)),
              HasSubstr("truncated: 13770 bytes are 255"));
  EXPECT_THAT(ErrorOf(read(13823)), HasSubstr("ends inside a glyph"));
  EXPECT_THAT(ErrorOf(read(100, 54)), HasSubstr("inside glyph 01"));
  EXPECT_THAT(ErrorOf(read(54 * 513, 54)), HasSubstr("go past 1FF"));
  EXPECT_THAT(ErrorOf(read(54, 0)), HasSubstr("54 or 64 bytes, not 0"));
}

TEST(FontFileTest, APartIsTakenWhereTheUserSaysWhereItGoes) {
  for (const auto& [name, file] :
       {std::pair("f.mcm", "MAX7456" + Repeat("\n01010101", 15 * 64)),
        std::pair("f.bin", Repeat("U", 15 * 54)),
        std::pair("f.txt",
                  "byte f[] = {" + Repeat("B01010101,", 15 * 64) + "};")}) {
    EXPECT_THAT(ErrorOf(ParseFont(name, file)), HasSubstr("--first CODE"));
    EXPECT_EQ(Compare(ParseFont(name, file, {.first = Glyph{0xF0}}),
                      {Glyph{0xF0}, std::vector(15, kTransparentGlyph)}),
              "same");
  }
  EXPECT_THAT(ErrorOf(ParseFont("f.mcm", "MAX7456" + Repeat("\n01010101", 65),
                                {.first = Glyph()})),
              HasSubstr("ends inside glyph 01"));
}

TEST(FontFileTest, WarnsOfAFontThatIsMostlyBlack) {
  const auto warnings = [](int black_glyphs) {
    std::string file(256 * size_t{54}, 'U');
    std::fill_n(file.begin(), black_glyphs * 54, '\0');
    return ParseFont("f.bin", file)->warnings;
  };
  EXPECT_THAT(warnings(192), ElementsAre(HasSubstr("mostly black (75 %")));
  EXPECT_THAT(warnings(128), ElementsAre());
}

TEST(FileKindTest, WhatIsNotReadIsRefusedByItsOwnName) {
  const std::string bulk(40000, 'U');
  const std::string screen = "MAX7456" + Repeat("\r\n00000000", 960);
  for (const auto& [name, file, says] : std::vector<std::array<std::string, 3>>{
           {"f.png", "\xFF\xD8\xFF\xE0" + bulk, "is a JPEG picture: "},
           {"f.bin", "RIFF1234WEBP" + bulk, "is a WebP picture: save it as"},
           {"f.tga", bulk, "is a TGA picture"},
           {"f.gif", bulk, "not a PNG, BMP, GIF or PNM picture"},
           {"f.mcm", "PK\x03\x04" + bulk, "is a zip archive: unpack"},
           {"f", "\uFEFF\n:020000005555AC\r\n", "is Intel HEX: "},
           {"f", "STARTFONT 2.1\n", "is a desktop font"},
           {"f.txt", screen, "is a saved screen"},
           {"f.MDM", "MAX7456\n01010101", "is a saved screen"}}) {
    EXPECT_THAT(ErrorOf(ParseFont(name, file)), HasSubstr(says));
  }
}

TEST(FileKindTest, RawGlyphsMayStartLikeAnotherKind) {
  for (std::string file : {"\xFF\xD8\xFF", "GIF89a", "P1 1"}) {
    file.resize(256 * size_t{54}, 'U');
    EXPECT_EQ(ErrorOf(ParseFont("f.bin", file)), "no error");
  }
}

TEST(CArrayTest, ReadsTheUsualDeclarationsAndComments) {
  const FontFile blank = {
      .glyphs = std::vector<GlyphBitmap>(kPageGlyphs, kTransparentGlyph)};
  const std::string glyph = Repeat("0x55, ", 53) + "0X55";
  const std::string flat = Repeat(glyph + ", // 0x41 '{'\n", 256);
  for (const std::string& file : {
           "const uint8_t font[] PROGMEM = {\n" + flat + "};",
           "#define N 0x100 /* a\n 0x12 */\n#define M \\\n {1}\n"
           "extern \"C\" { char font[N * 54] = {" +
               flat + "}; }",
           "const char* s = \"{0x01} //\"; int size[2] = {12, 18};\n"
           "byte font[0x3600] = {/* 0x00\n*/" +
               flat + "};",
           "byte font[256][54] = {" + Repeat("{" + glyph + "},\n", 256) + "};",
           "std::array<uint8_t, 16384> font{" +
               Repeat("85, 0125u, 0b01010101, B01010101,\n", 4096) + "};",
           flat,
           Utf16("byte font[] = {" + flat + "};"),
       }) {
    EXPECT_EQ(Compare(ParseFont("f.h", file), blank), "same")
        << file.substr(0, 40);
  }
}

TEST(CArrayTest, NamesTheFaultAndItsLine) {
  const auto error = [](const std::string& declaration,
                        const std::string& end) {
    return ErrorOf(ParseFont(
        "f.h", declaration + " = {\n" + Repeat("0x55,", 54) + "\n" + end));
  };
  EXPECT_EQ(error("byte f[1][54]", "};"), "no error");
  EXPECT_THAT(error("byte f[]", "0x55"), StartsWith("f.h:3: truncated"));
  EXPECT_THAT(error("byte f[]", "};"), StartsWith("f.h:1: truncated"));
  EXPECT_THAT(error("byte f[2][54]", "};"), HasSubstr("declared size is 108"));
  EXPECT_THAT(error("byte f[]", "0xZZ};"),
              StartsWith("f.h:3: expected a byte"));
  EXPECT_THAT(error("byte f[]", "-1};"), StartsWith("f.h:3: expected a byte"));
  EXPECT_THAT(error("byte f[]", "0x100};"), HasSubstr("too large for a byte"));
  EXPECT_THAT(error("byte f[]", "0x10000000000000055};"),
              HasSubstr("too large"));
  EXPECT_THAT(error("byte f[]", "0x55 0x55};"), HasSubstr("expected a comma"));
  EXPECT_THAT(error("byte f[]", "#if A\n};"), StartsWith("f.h:3: ambiguous"));
  EXPECT_EQ(ErrorOf(ParseFont("f.h", "int x;")),
            "f.h: found no array of bytes");
  EXPECT_THAT(ErrorOf(ParseFont(
                  "f.h", "byte f[][54] = {{" + Repeat("1,", 54) + "},\n{1}};")),
              StartsWith("f.h:2: this glyph has 1 bytes"));
}

TEST(CArrayTest, TwoFontsInAFileNeedAChoice) {
  const FontFile bold = NoiseFont(3, 2);
  const std::string file =
      Encoded(NoiseFont(3), "thin.c") + Encoded(bold, "bold.c");
  EXPECT_THAT(ErrorOf(ParseFont("f.c", file)),
              AllOf(HasSubstr("ambiguous"), HasSubstr("\"bold_font\"")));
  EXPECT_EQ(Compare(ParseFont("f.c", file, {.array = "bold_font"}), bold),
            "same");
}

TEST(SourceWriterTest, AFileNameNeverBecomesCode) {
  const FontFile font = NoiseFont(1);
  EXPECT_THAT(Encoded(font, "default.h"), HasSubstr(" default_font[1 * 54]"));
  EXPECT_THAT(Encoded(font, "dir/12x18 é.c"), HasSubstr(" font_12x18["));
  EXPECT_THAT(Encoded(font, "a\n#error b.hpp"),
              AllOf(HasSubstr(" kAErrorBFont ="), Not(HasSubstr("#error"))));
  EXPECT_THAT(ErrorOf(EncodeFont(font, "f.h", {.identifier = "a; b"})),
              HasSubstr("not an identifier"));
}

}  // namespace
}  // namespace osdkit::fonts
