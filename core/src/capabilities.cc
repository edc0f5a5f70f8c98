#include "osdkit/capabilities.h"

#include <string_view>

namespace osdkit {

std::string_view Name(Feature feature) {
  switch (feature) {
    case Feature::kBlink:
      return "blink";
    case Feature::kInvert:
      return "invert";
    case Feature::kGreyBackground:
      return "grey_background";
    case Feature::kSecondGlyphPage:
      return "second_glyph_page";
    case Feature::kReadBack:
      return "read_back";
    case Feature::kGlyphMemory:
      return "glyph_memory";
    case Feature::kVideoDetection:
      return "video_detection";
    case Feature::kRowBrightness:
      return "row_brightness";
    case Feature::kRowSize:
      return "row_size";
    case Feature::kDisplayMemory:
      return "display_memory";
    case Feature::kSyncInput:
      return "sync_input";
    case Feature::kStandby:
      return "standby";
  }
  return "unknown";
}

}  // namespace osdkit
