#include <algorithm>
#include <cstdint>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "figures.h"
#include "osdkit/install.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

// Noise, so that no glyph is like the chip's and no two bytes are alike by
// design.
std::vector<GlyphBitmap> NewGlyphs() {
  constexpr Pixel kPixels[] = {Pixel::kBlack, Pixel::kWhite,
                               Pixel::kTransparent};
  std::minstd_rand random;
  std::vector<GlyphBitmap> glyphs(256);
  for (GlyphBitmap& glyph : glyphs) {
    for (int y = 0; y < kGlyphHeight; ++y) {
      for (int x = 0; x < kGlyphWidth; ++x) {
        SetPixel(glyph, x, y, kPixels[random() % std::size(kPixels)]);
      }
    }
  }
  return glyphs;
}

void MeasureInstall(const std::string& name, Rig& rig,
                    const std::vector<GlyphBitmap>& glyphs) {
  const sim::Time start = rig.now();
  const std::int64_t bytes = rig.traffic().bytes;
  const std::int64_t stores = rig.chip().counters().nvm_stores;
  Require(InstallFont(rig.osd(), Font(glyphs)));
  RequireNoRuleBroken(rig.chip());
  if (!std::equal(glyphs.begin(), glyphs.end(), rig.chip().glyphs().begin())) {
    throw std::runtime_error("the installed font is wrong");
  }
  PrintFigure(name + "_ms", InMillis(rig.now() - start));
  PrintFigure(name + "_bytes",
              static_cast<double>(rig.traffic().bytes - bytes));
  PrintFigure(name + "_stores",
              static_cast<double>(rig.chip().counters().nvm_stores - stores));
}

void MeasureBothInstalls(const std::string& name, RigOptions options) {
  const std::vector<GlyphBitmap> glyphs = NewGlyphs();
  options.upkeep = {};
  Rig rig(options);
  MeasureInstall(name + "_install", rig, glyphs);
  MeasureInstall(name + "_reinstall", rig, glyphs);
}

}  // namespace

void MeasureFontInstalls() {
  MeasureBothInstalls("font", {});
  MeasureBothInstalls("font_small_buffer", {.buffer = Buffer::kSmall});
  MeasureBothInstalls("font_linux", {.bus = sim::kLinuxBus});
  MeasureBothInstalls("font_dp7456", {.chip = "dp7456"});
}

}  // namespace osdkit::bench
