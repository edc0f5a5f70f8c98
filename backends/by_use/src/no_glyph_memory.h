#pragma once

#include "osdkit/capabilities.h"
#include "osdkit/status.h"

namespace osdkit::internal {

inline Status WhyNoGlyphMemory(const Capabilities& chip) {
  if (!chip.Has(Feature::kGlyphMemory)) return Cause::kFontIsRom;
  return {Cause::kUnsupported, "the device's Footprint has no glyph memory"};
}

}  // namespace osdkit::internal
