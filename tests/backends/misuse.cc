#include <boost/hana/erase_key.hpp>

#include "osdkit/backend.h"
#include "osdkit/dp7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/text.h"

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

void WriteInAHurry() {
#if defined(MISUSE_RANGES)
  const Charset charset({{U'A', Glyph{1}, 26}}, Glyph{0}, Glyph{0});
#elif defined(MISUSE_FLOAT)
  const Text text(Fixed(12.6F, 1));
#elif defined(MISUSE_PIECE)
  const Text text(16.8);
#elif defined(MISUSE_TRANSMIT_BYTES)
  static_assert(sizeof(BasicMs6469<Footprint{.transmit_bytes = 16'385}>) != 0);
#endif
}

struct OwnTraits {
  static constexpr auto kSound = internal::Describe7456(
      boost::hana::make_pair(trait::kName, "own"),
      boost::hana::make_pair(trait::kFeatures, Features()));
#if defined(MISUSE_MISSING_KEY)
  static constexpr auto kDescription =
      boost::hana::erase_key(kSound, trait::kGlyphs);
#elif defined(MISUSE_MISTYPED_KEY)
  static constexpr auto kDescription =
      boost::hana::union_(kSound, boost::hana::make_map(boost::hana::make_pair(
                                      trait::kMaxClock, 1'000'000)));
#else
  static constexpr auto kDescription = kSound;
#endif
};

class OwnChip : public Backend<OwnTraits> {};

}  // namespace osdkit
