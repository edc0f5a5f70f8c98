#include "gallery.h"

#include <png.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/mock.h"

namespace {

void ExpectGolden(osdkit::mock::TestDevice& osd, const std::string& font) {
  osd.SetStrictness(osdkit::Strictness::kStrict);
  DrawGallery(osd);
  ASSERT_TRUE(osd.Flush().ok());
  EXPECT_THAT(osd, osdkit::mock::NothingLost());
  EXPECT_THAT(osd, osdkit::mock::MatchesGolden(
                       OSDKIT_SOURCE_DIR "/examples/widgets/golden/" + font +
                       "_" + osd.name() + ".txt"));
}

OSDKIT_CHIP_TEST(Gallery, InTheBestFont) {
  if (osd.glyph_memory() != nullptr) {
    ASSERT_TRUE(SetFont(osd, osdkit::kHudFont).ok());
  }
  ExpectGolden(osd, "best");
}

OSDKIT_CHIP_TEST(Gallery, InTheFactoryFont, "at7456e") {
  ExpectGolden(osd, "factory");
}

OSDKIT_CHIP_TEST(Gallery, InBetaflightsFont, "at7456e") {
  // Black glyphs stand in for its artwork.
  std::vector<osdkit::GlyphBitmap> glyphs(256);
  glyphs[' '] = osdkit::kTransparentGlyph;
  const osdkit::Font font(glyphs);
  ASSERT_TRUE(
      InstallFont(osd, font.WithCharset(osdkit::kBetaflightCharset)).ok());
  ExpectGolden(osd, "betaflight");
}

// Empty if it cannot be read.
std::vector<std::uint8_t> SamplesOf(const char* path) {
  png_image png = {};
  png.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_file(&png, path) == 0) return {};
  std::vector<std::uint8_t> samples(PNG_IMAGE_SIZE(png));
  if (png_image_finish_read(&png, nullptr, samples.data(), 0, nullptr) == 0)
    return {};
  return samples;
}

TEST(Gallery, IsThePictureInTheManual) {
  // Another machine may round the scenery differently.
  constexpr int kTolerance = 4;
  const auto built = SamplesOf(GALLERY_PICTURE);
  const auto shown = SamplesOf(OSDKIT_SOURCE_DIR "/docs/images/widgets.png");
  ASSERT_FALSE(built.empty());
  EXPECT_TRUE(
      std::equal(built.begin(), built.end(), shown.begin(), shown.end(),
                 [](int a, int b) { return std::abs(a - b) <= kTolerance; }))
      << "Copy " GALLERY_PICTURE " to docs/images";
}

}  // namespace
