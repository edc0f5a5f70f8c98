// Any bytes into the virtual MAX7456: no flush fails, and the real chip behind
// it never sees a rule broken.

#include <array>

#include "fuzz.h"
#include "selects.h"
#include "virtual_rig.h"

OSDKIT_FUZZ_TARGET(virtual_max7456, input) {
  if (input.size() < 3) return;
  std::array<osdkit::GlyphBitmap, 3> glyphs = {};
  osdkit::compat_test::VirtualRig rig(
      input[0] % 2 == 0 ? "ms6469" : "dp7456",
      {.origin = {static_cast<std::int8_t>(input[1]) / 8,
                  static_cast<std::int8_t>(input[2]) / 4},
       .glyphs = absl::MakeSpan(glyphs)});
  for (const auto& bytes : osdkit::fuzz::SplitIntoSelects(input.substr(3))) {
    rig.Exchange(bytes);
    if (bytes.size() % 4 == 0) OSDKIT_FUZZ_CHECK(rig.max7456().Flush().ok());
  }
  OSDKIT_FUZZ_CHECK(rig.max7456().Flush().ok());
  OSDKIT_FUZZ_CHECK(!rig.chip().HasErrors());
}
