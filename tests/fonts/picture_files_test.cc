// BMP, GIF and PNM files. Each holds the same 3x2 pixels.

#include <initializer_list>
#include <string>

#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/fonts/image.h"
#include "test_fonts.h"

namespace osdkit::fonts {
namespace {

using ::testing::HasSubstr;

constexpr char kThreeColors[] = ".# /##./";
constexpr char kTwoColors[] = ".#./##./";

// Rows of '#' white, '.' black and ' ' green or clear, or the error.
std::string Decoded(const std::string& file) {
  const absl::StatusOr<Image> image = DecodeImage(file);
  if (!image.ok()) return ErrorOf(image);
  std::string art;
  for (int y = 0; y < image->height; ++y) {
    for (int x = 0; x < image->width; ++x) {
      const Color color = image->At(x, y);
      const char other = color == kClear ? ' ' : '?';
      const char not_white = color == kBlack ? '.' : other;
      art += color == kWhite ? '#' : not_white;
    }
    art += '/';
  }
  return art;
}

std::string FromHex(const char* digits) {
  return absl::HexStringToBytes(absl::StrReplaceAll(digits, {{" ", ""}}));
}

std::string LittleEndian(std::initializer_list<int> numbers) {
  std::string bytes;
  for (const int number : numbers) {
    for (int i = 0; i < 32; i += 8) bytes += static_cast<char>(number >> i);
  }
  return bytes;
}

struct BmpFile {
  int depth = 0;
  int compression = 0;
  const char* pixels = "";
  // What follows the 40 bytes that all Windows headers have.
  const char* tables = "00000000 FFFFFF00 00FF0000";
  int header_bytes = 40;
  int height = 2;
  int width = 3;

  std::string bytes() const {
    const int pixels_at = 54 + static_cast<int>(FromHex(tables).size());
    return "BM" +
           LittleEndian({0, 0, pixels_at, header_bytes, width, height,
                         1 | depth << 16, compression, 0, 0, 0, 0, 0}) +
           FromHex(tables) + FromHex(pixels);
  }
};

constexpr BmpFile kPlainBmp = {8, 0, "01010000 00010200"};
constexpr BmpFile kRunsBmp = {8, 1, "0201 0100 0000  0003 00010200 0001"};

TEST(BmpTest, ReadsEveryDepthAndCoding) {
  for (const BmpFile& file : {
           kPlainBmp,
           kRunsBmp,
           BmpFile{4, 0, "11000000 01200000"},
           BmpFile{4, 2, "0211 0100 0000  0003 0120 0000"},
           // Runs that skip pixels, and that go on into the padding.
           BmpFile{8, 1, "0201 0000  0002 0100 0101 0902 0001"},
           BmpFile{.depth = 8, .pixels = "00010200 01010000", .height = -2},
           BmpFile{16, 3, "FFFF FFFF 0000 0000  0000 FFFF E007 0000",
                   "00F80000 E0070000 1F000000"},
           // A gap before the pixels.
           BmpFile{24, 0,
                   "FFFFFF FFFFFF 000000 000000  000000 FFFFFF 00FF00 000000",
                   "1234"},
           BmpFile{32, 0,
                   "FFFFFF00 FFFFFF00 00000000  00000000 FFFFFF00 00FF0000",
                   ""},
           BmpFile{32, 3,
                   "FFFFFFFF FFFFFFFF FF000000  80000000 FFFFFFFF 00000000",
                   "000000FF 0000FF00 00FF0000 FF000000", 56},
       }) {
    EXPECT_EQ(Decoded(file.bytes()), kThreeColors) << file.pixels;
  }
  EXPECT_EQ(Decoded(BmpFile{1, 0, "C0000000 40000000"}.bytes()), kTwoColors);
}

TEST(BmpTest, ReadsTheHeaderOfOs2) {
  EXPECT_EQ(
      Decoded("BM" + LittleEndian({0, 0, 32, 12}) +
              FromHex("0300 0200 0100 0100  000000 FFFFFF  C0000000 40000000")),
      kTwoColors);
}

TEST(BmpTest, NamesACodingThatItCannotRead) {
  EXPECT_THAT(Decoded(BmpFile{24, 4}.bytes()),
              HasSubstr("24 bits, compression 4); save it as PNG"));
}

// Its third colour is a red that is marked as transparent.
std::string GifFile(const char* size = "0300 0200") {
  return "GIF89a" + FromHex(size) +
         FromHex(
             "810000  000000 FFFFFF FF0000 000000  21F904 01 0000 02 00"
             "2C 0000 0000 0300 0200 00  02 04 44140105 00");
}

TEST(GifTest, ReadsItsTransparentColour) {
  EXPECT_EQ(Decoded(GifFile() + ";"), kThreeColors);
}

TEST(PnmTest, ReadsTextAndBinaryOfAnyDepth) {
  for (const std::string& file : {
           std::string("\uFEFFP1\r\n# caf\xE9\r\n3 2\r\n101\r\n0 0 1"),
           std::string("P2 3 2 15 0 15 0 15 15 0"),
           FromHex("FEFF 0050 0031 0020 0033 0020 0032 0020 0031 0030 0031 "
                   "0030 0030 0031"),
           "P4 3 2\n" + FromHex("A0 20"),
           "P5 3 2 1023\n" + FromHex("0000 03FF 0000  03FF 03FF 0000"),
       }) {
    EXPECT_EQ(Decoded(file), kTwoColors) << file;
  }
  for (const std::string& file : {
           std::string("P3 3 2 1  0 0 0 1 1 1 0 1 0  1 1 1 1 1 1 0 0 0\n"),
           "P6 3 2 255\n" +
               FromHex("000000 FFFFFF 00FF00  FFFFFF FFFFFF 000000"),
       }) {
    EXPECT_EQ(Decoded(file), kThreeColors) << file;
  }
}

TEST(PnmTest, NamesWhatIsDamaged) {
  EXPECT_THAT(Decoded("P2 1 1 0 0"), HasSubstr("from 1 to 65535"));
  EXPECT_THAT(Decoded("P2 1 1 9 10"), HasSubstr("above its highest"));
  EXPECT_THAT(Decoded("P1 1 1 2"), HasSubstr("above its highest"));
  EXPECT_THAT(Decoded("P2 1 1 9 x"), HasSubstr("expected a number"));
}

TEST(PictureTest, NoFileThatIsCutShortIsRead) {
  for (const std::string& file :
       {kPlainBmp.bytes(), kRunsBmp.bytes(), GifFile(),
        "P5 9 2 255\n" + Repeat("U", 18), "P2 9 2 9" + Repeat(" 1", 18)}) {
    // The last byte may be padding.
    for (size_t size = 18; size + 1 < file.size(); ++size) {
      EXPECT_THAT(Decoded(file.substr(0, size)), HasSubstr("truncated"))
          << file.substr(0, 2) << " cut to " << size;
    }
  }
}

TEST(PictureTest, TheSizeIsCheckedBeforeAnyPixel) {
  for (const std::string& file :
       {BmpFile{.depth = 8, .compression = 1, .height = -4096, .width = 4096}
            .bytes(),
        GifFile("0010 0010"), std::string("P6 4096 4096 255\n")}) {
    EXPECT_THAT(Decoded(file), HasSubstr("too large: 4096x4096 pixels"));
  }
}

}  // namespace
}  // namespace osdkit::fonts
