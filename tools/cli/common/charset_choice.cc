#include "charset_names.h"

#include "osdkit/hud_font.h"

namespace osdkit::cli {

const Charset* CharsetNamed(std::string_view name, int glyphs) {
  if (name.empty()) return nullptr;
  if (name == "factory") return &kFactoryCharset;
  if (name == "betaflight") return &kBetaflightCharset;
  if (name == "hud") {
    return glyphs > fonts::kPageGlyphs ? &kHudFontCharset
                                       : &kHudFontFirstPageCharset;
  }
  return name == "ascii" ? &kAsciiCharset : &kUpperAsciiCharset;
}

}  // namespace osdkit::cli
