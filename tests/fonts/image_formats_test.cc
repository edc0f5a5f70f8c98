// PNG sheets and logos.

#include <png.h>

#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/fonts/image.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/fonts/sheet.h"
#include "test_fonts.h"

namespace osdkit::fonts {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr Color kGrey = {128, 128, 128};

struct Frame {
  int margin = 0;
  int gutter = 0;
  Color color = kGrey;
  // Beyond the margin, on the right and below.
  int extra = 0;
};

Image SheetOf(const FontFile& font, const Frame& frame) {
  const int m = frame.margin;
  const int g = frame.gutter;
  Image image(2 * m + 16 * (12 + g) - g + frame.extra,
              2 * m + font.size() / 16 * (18 + g) - g + frame.extra,
              frame.color);
  for (int i = 0; i < font.size(); ++i) {
    for (int at = 0; at < 12 * 18; ++at) {
      constexpr Color kColors[] = {kBlack, kGrey, kWhite};
      image.at(m + (12 + g) * (i % 16) + at % 12,
               m + (18 + g) * (i / 16) + at / 12) =
          kColors[static_cast<int>(PixelAt(font.glyphs[i], at % 12, at / 12))];
    }
  }
  return image;
}

TEST(SheetTest, WorksOutMarginAndGutter) {
  const FontFile font = NoiseFont(kPageGlyphs);
  for (const Frame& frame : std::vector<Frame>{{0, 0},
                                               {0, 1},
                                               {1, 1, kBlack},
                                               {3, 3},
                                               {18, 1},  // As large as {3, 3}.
                                               {0, 2, kWhite},
                                               {15, 0},  // As large as {0, 2}.
                                               {8, 0},
                                               {0, 1, kGrey, 1},  // As {8, 0}.
                                               {5, 8}}) {
    EXPECT_EQ(Compare(ReadSheet(SheetOf(font, frame)), font), "same")
        << frame.margin << " " << frame.gutter;
  }
  const FontFile two_pages = NoiseFont(kMaxGlyphs);
  EXPECT_EQ(Compare(ReadSheet(SheetOf(two_pages, {2, 4})), two_pages), "same");
}

TEST(SheetTest, AsksWhereThePixelsDoNotDecide) {
  const FontFile empty = {
      .glyphs = std::vector<GlyphBitmap>(kPageGlyphs, kTransparentGlyph)};
  Image image = SheetOf(empty, {8, 0});
  image.at(100, 100) = kWhite;
  EXPECT_THAT(ErrorOf(ReadSheet(image)), HasSubstr("ambiguous"));
  EXPECT_EQ(PixelAt(ReadSheet(image, {.margin = 8})->glyphs[5 * 16 + 7], 8, 2),
            Pixel::kWhite);
}

TEST(SheetTest, APartOfAPageNeedsItsLayoutStated) {
  const FontFile font = NoiseFont(32);
  const Image image = SheetOf(font, {1, 1});
  EXPECT_THAT(ErrorOf(ReadSheet(image)), HasSubstr("209x39 pixels is not"));
  EXPECT_EQ(Compare(ReadSheet(image, {.margin = 1, .gutter = 1}), font),
            "same");
}

TEST(SheetTest, OnlyPureBlackAndWhiteAreInk) {
  Image image(192, 288, kGrey);
  int x = 0;
  for (const Color color :
       {kBlack, kWhite, Color{0, 0, 0, 0}, Color{255, 255, 255, 0},
        Color{0, 0, 0, 1}, Color{1, 1, 1}, Color{255, 255, 254}, kWhite}) {
    image.at(x++, 0) = color;
  }
  const FontFile font = ReadSheet(image).value();
  EXPECT_EQ(ArtOf(font.glyphs[0], 0, 0), ".#  .  #    \n");
  EXPECT_THAT(font.notes, ElementsAre(HasSubstr("2 pixels are nearly black")));
}

struct PngType {
  int color_type = 0;
  int depth = 0;
  // One row: black, white, and transparent where the type has that.
  std::vector<png_byte> row;
  bool has_transparency = true;
};

std::string PngOf(const PngType& type, int interlace) {
  std::string bytes;
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp self, png_bytep data, size_t size) {
    static_cast<std::string*>(png_get_io_ptr(self))->append(data, data + size);
  };
  png_set_write_fn(png, &bytes, append, [](png_structp) {});
  png_set_IHDR(png, info, 3, 2, type.depth, type.color_type, interlace, 0, 0);
  png_set_gAMA(png, info, 1.0);
  png_color palette[] = {{0, 0, 0}, {255, 255, 255}, {0, 0, 0}};
  png_byte alphas[] = {255, 255, 0};
  png_color_16 key = {.green = 1, .gray = 1};
  if (type.color_type == PNG_COLOR_TYPE_PALETTE) {
    png_set_PLTE(png, info, palette, 3);
    png_set_tRNS(png, info, alphas, 3, nullptr);
  } else if (type.has_transparency &&
             !(type.color_type & PNG_COLOR_MASK_ALPHA)) {
    png_set_tRNS(png, info, nullptr, 0, &key);
  }
  std::vector<png_byte> row = type.row;
  png_bytep rows[] = {row.data(), row.data()};
  png_set_rows(png, info, rows);
  png_write_png(png, info, 0, nullptr);
  png_destroy_write_struct(&png, &info);
  return bytes;
}

TEST(PngTest, ReadsEveryColorType) {
  for (const PngType& type : std::vector<PngType>{
           {PNG_COLOR_TYPE_GRAY, 1, {0b010'00000}, false},
           {PNG_COLOR_TYPE_GRAY, 2, {0b00'11'01'00}},
           {PNG_COLOR_TYPE_GRAY, 16, {0, 0, 255, 255, 0, 1}},
           {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {0, 255, 255, 255, 0, 0}},
           {PNG_COLOR_TYPE_PALETTE, 4, {0x01, 0x20}},
           {PNG_COLOR_TYPE_RGB, 8, {0, 0, 0, 255, 255, 255, 0, 1, 0}},
           {PNG_COLOR_TYPE_RGBA, 16, {0,   0,   0,   0,   0,   0,   255, 255,
                                      255, 255, 255, 255, 255, 255, 255, 255,
                                      0,   0,   0,   0,   0,   0,   0,   0}}}) {
    for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
      SCOPED_TRACE(testing::Message() << type.color_type << " " << type.depth);
      const Image image = DecodePng(PngOf(type, interlace)).value();
      EXPECT_EQ(image.at(0, 1), kBlack);
      EXPECT_EQ(image.at(1, 1), kWhite);
      EXPECT_EQ(image.at(2, 1).alpha, type.has_transparency ? 0 : 255);
    }
  }
}

TEST(PngTest, RefusesDamagedAndOversizeFiles) {
  std::string file = Encoded(NoiseFont(kPageGlyphs), "f.png");
  EXPECT_EQ(ErrorOf(ParseFont("f.png", file.substr(0, 999))),
            "f.png: damaged PNG at byte 999: the file is truncated");
  file[file.size() / 2] ^= 1;
  EXPECT_THAT(ErrorOf(ParseFont("f.png", file)), HasSubstr("damaged PNG"));
  EXPECT_THAT(ErrorOf(ParseFont("f.png", "\xFF\xD8\xFF")),
              HasSubstr("not a PNG"));
  EXPECT_THAT(ErrorOf(DecodePng(*EncodePng(Image(kMaxImageSide + 1, 1)))),
              HasSubstr("too large: 2049x1"));
}

TEST(LogoTest, IsCutByRows) {
  Image image(24, 36, kLogoBackground);
  image.at(12, 0) = kWhite;
  image.at(1, 18) = kBlack;
  const FontFile logo = CutLogo(image).value();
  EXPECT_EQ(logo.first, Glyph{0xA0});
  EXPECT_EQ(ArtOf(logo.glyphs[1], 0, 0), "#           \n");
  EXPECT_EQ(ArtOf(logo.glyphs[2], 0, 0), " .          \n");
  EXPECT_THAT(logo.notes, IsEmpty());
}

TEST(LogoTest, MapsSmoothedEdgesAndSaysSo) {
  Image image(12, 18, kLogoBackground);
  int x = 0;
  for (const Color color :
       {Color{9, 40, 9}, Color{220, 255, 220}, Color{0, 200, 0},
        Color{0, 0, 0, 30}, Color{0, 0, 0, 230}}) {
    image.at(x++, 0) = color;
  }
  const FontFile logo = CutLogo(image).value();
  EXPECT_EQ(ArtOf(logo.glyphs[0], 0, 0), ".#  .       \n");
  EXPECT_THAT(logo.notes,
              ElementsAre(HasSubstr("mapped 3 near-black and near-white")));
}

TEST(LogoTest, ReplacesOnlyItsOwnGlyphs) {
  FontFile logo = NoiseFont(2, 7);
  logo.first = Glyph{0xFF};
  FontFile expected = NoiseFont(kPageGlyphs);
  expected.glyphs.resize(kMaxGlyphs, kTransparentGlyph);
  expected.glyphs[0xFF] = logo.glyphs[0];
  expected.glyphs[0x100] = logo.glyphs[1];
  EXPECT_EQ(Compare(WithLogo(NoiseFont(kPageGlyphs), logo), expected), "same");
}

TEST(LogoTest, MustBeWholeGlyphsThatAChipHas) {
  EXPECT_THAT(ErrorOf(CutLogo(Image(13, 18))), HasSubstr("this is 13x18"));
  EXPECT_THAT(ErrorOf(CutLogo(Image(24, 18), Glyph{0x1FF})),
              HasSubstr("past 1FF"));
}

}  // namespace
}  // namespace osdkit::fonts
