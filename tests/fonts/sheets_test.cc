// Sheets, strips and logos, and the PNG files that hold them.

#include <png.h>

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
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
using ::testing::StartsWith;

constexpr Color kGrey = {128, 128, 128};
constexpr Color kBlue = {0, 0, 255};

struct Frame {
  int margin = 0;
  int gutter = 0;
  Color color = kGrey;
  // What the margin has more, on the right and below.
  int extra = 0;
  int cols = 16;
};

Image SheetOf(const FontFile& font, const Frame& frame) {
  const int m = frame.margin;
  const int g = frame.gutter;
  Image image =
      FilledImage(2 * m + frame.cols * (12 + g) - g + frame.extra,
                  2 * m + font.size() / frame.cols * (18 + g) - g + frame.extra,
                  frame.color);
  for (int i = 0; i < font.size(); ++i) {
    for (int at = 0; at < 12 * 18; ++at) {
      constexpr Color kColors[] = {kBlack, kGrey, kWhite};
      image.At(m + (12 + g) * (i % frame.cols) + at % 12,
               m + (18 + g) * (i / frame.cols) + at / 12) =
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
  image.At(100, 100) = kWhite;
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

// Ink that stays clear of the glyphs' edges, as most letters do.
FontFile InsetFont(int size) {
  FontFile font = {.glyphs = std::vector<GlyphBitmap>(size, kTransparentGlyph)};
  for (int i = 0; i < size; ++i) {
    SetPixel(font.glyphs[i], 2 + i % 8, 3, Pixel::kWhite);
    SetPixel(font.glyphs[i], 5, 4 + i % 11, Pixel::kBlack);
  }
  return font;
}

constexpr Frame kLinesBefore = {1, 1, kBlue, -1};
constexpr Frame kLinesAfter = {0, 1, kBlue, 1};

TEST(SheetTest, TheLinesColourTellsWhetherTheyComeBeforeOrAfter) {
  const FontFile font = InsetFont(kPageGlyphs);
  for (const Frame& frame :
       {kLinesBefore, kLinesAfter, Frame{2, 2, kBlack, -2}}) {
    const absl::StatusOr<FontFile> read = ReadSheet(SheetOf(font, frame));
    ASSERT_EQ(Compare(read, font), "same") << frame.margin;
    EXPECT_THAT(read->notes, IsEmpty());
  }
}

TEST(SheetTest, ASlipOnALineIsOutvotedAndNoted) {
  const FontFile font = InsetFont(kPageGlyphs);
  Image image = SheetOf(font, kLinesBefore);
  image.At(13, 5) = kWhite;
  ASSERT_EQ(Compare(ReadSheet(image), font), "same");
  EXPECT_THAT(ReadSheet(image)->notes,
              ElementsAre(HasSubstr("read with --margin 1 --gutter 1")));
}

TEST(SheetTest, UnseenLinesNeedInkAtAnEdgeOrTheUser) {
  const Frame unseen = {1, 1, kGrey, -1};
  const FontFile noise = NoiseFont(kPageGlyphs);
  EXPECT_EQ(Compare(ReadSheet(SheetOf(noise, unseen)), noise), "same");
  const FontFile font = InsetFont(kPageGlyphs);
  EXPECT_THAT(ErrorOf(ReadSheet(SheetOf(font, unseen))),
              HasSubstr("--margin 0 --gutter 1 or --margin 1 --gutter 1"));
  EXPECT_EQ(Compare(ReadSheet(SheetOf(font, unseen), {.margin = 1}), font),
            "same");
}

TEST(SheetTest, AStripOrBlockOfIconsNeedsItsPlace) {
  const FontFile icons = InsetFont(6);
  for (Frame frame :
       {Frame{}, kLinesBefore, kLinesAfter, Frame{1, 1, kBlack}}) {
    for (const int cols : {1, 3, 6}) {
      frame.cols = cols;
      const Image image = SheetOf(icons, frame);
      EXPECT_THAT(ErrorOf(ReadSheet(image)), HasSubstr("--first CODE"));
      EXPECT_EQ(Compare(ReadSheet(image, {.first = Glyph()}), icons), "same")
          << image.width << "x" << image.height;
    }
  }
}

TEST(SheetTest, AStripMayHaveLinesOnlyBetweenItsIcons) {
  // Also as wide as 14 icons without lines.
  const FontFile icons = InsetFont(13);
  const Image image = SheetOf(icons, {0, 1, kBlue, 0, 13});
  EXPECT_EQ(Compare(ReadSheet(image, {.first = Glyph()}), icons), "same");
}

// The first glyph's top row, and the notes.
std::string ReadOn(Color background, const std::vector<Color>& colors) {
  Image image = FilledImage(192, 288, background);
  std::copy(colors.begin(), colors.end(), image.pixels.begin());
  const FontFile font = ReadSheet(image).value();
  return ArtOf(font.glyphs[0], 0, 0) + absl::StrJoin(font.notes, "\n");
}

TEST(SheetTest, ShiftedInkIsKeptAndNoted) {
  EXPECT_EQ(ReadOn(kGrey, {kBlack, kWhite, {127, 127, 127}, kClear}),
            ".#          \n");
  EXPECT_EQ(
      ReadOn(kGrey, {{84, 0, 9}, {171, 255, 250}, {85, 0, 0}, {170, 255, 255}}),
      ".#          \nmapped 2 near-black and near-white pixels to black and "
      "white, and 2 of other colours to transparent");
}

TEST(SheetTest, ALightOrDarkBackgroundIsNotInk) {
  EXPECT_EQ(ReadOn({192, 192, 192}, {kBlack, kWhite}),
            ".#          \ntook its background, #C0C0C0, for transparent");
  EXPECT_EQ(ReadOn({1, 1, 1}, {kBlack, kWhite}),
            ".#          \ntook its background, #010101, for transparent");
  EXPECT_THAT(ReadOn({235, 235, 235}, {kBlack}),
              StartsWith(".###########\nmapped"));
  EXPECT_THAT(ReadOn(kWhite, {kBlack}),
              StartsWith(".###########\nit has only black and white"));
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
      const Image image = DecodeImage(PngOf(type, interlace)).value();
      EXPECT_EQ(image.At(0, 1), kBlack);
      EXPECT_EQ(image.At(1, 1), kWhite);
      EXPECT_EQ(image.At(2, 1), type.has_transparency ? kClear : kBlack);
    }
  }
}

TEST(PngTest, RefusesDamagedAndOversizeFiles) {
  std::string file = Encoded(NoiseFont(kPageGlyphs), "f.png");
  EXPECT_EQ(ErrorOf(ParseFont("f.png", file.substr(0, 999))),
            "f.png: damaged PNG at byte 999: the file is truncated");
  file[file.size() / 2] ^= 1;
  EXPECT_THAT(ErrorOf(ParseFont("f.png", file)), HasSubstr("damaged PNG"));
  EXPECT_THAT(ErrorOf(ParseFont("f.png", "noise")), HasSubstr("not a PNG"));
  EXPECT_THAT(ErrorOf(DecodeImage(*internal::EncodePng(
                  FilledImage(kMaxImageSide + 1, 1, kClear)))),
              HasSubstr("too large: 8193x1"));
}

TEST(LogoTest, IsCutByRows) {
  Image image = FilledImage(24, 36, kClear);
  image.At(12, 0) = kWhite;
  image.At(1, 18) = kBlack;
  const FontFile logo = CutLogo(image).value();
  EXPECT_EQ(logo.first, Glyph{0xA0});
  EXPECT_EQ(ArtOf(logo.glyphs[1], 0, 0), "#           \n");
  EXPECT_EQ(ArtOf(logo.glyphs[2], 0, 0), " .          \n");
  EXPECT_THAT(logo.notes, IsEmpty());
}

TEST(LogoTest, MapsSmoothedEdgesAndSaysSo) {
  Image image = FilledImage(12, 18, kClear);
  int x = 0;
  for (const Color color :
       {Color{9, 40, 9}, Color{220, 255, 220}, Color{0, 200, 0},
        Color{85, 85, 85}, Color{84, 84, 84}}) {
    image.At(x++, 0) = color;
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
  EXPECT_THAT(ErrorOf(CutLogo(FilledImage(13, 18, kClear))),
              HasSubstr("this is 13x18"));
  EXPECT_THAT(ErrorOf(CutLogo(FilledImage(24, 18, kClear), Glyph{0x1FF})),
              HasSubstr("past 1FF"));
}

}  // namespace
}  // namespace osdkit::fonts
