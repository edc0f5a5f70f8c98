#include "osdkit/dp7456.h"

namespace osdkit {

Glyph AskOfADp7456() {
#if defined(MISUSE_FEATURE)
  Require<Feature::kSecondGlyphPage, Dp7456>();
#elif defined(MISUSE_GLYPH)
  GlyphOn<300, Dp7456>();
#endif
  Require<Feature::kInvert, Dp7456>();
  return GlyphOn<255, Dp7456>();
}

}  // namespace osdkit
