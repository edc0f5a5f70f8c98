// Source fonts, whose metrics decide where the builder puts pixels.

#include <string>
#include <string_view>

#include "fuzz.h"
#include "osdkit/fonts/build.h"

OSDKIT_FUZZ_TARGET(typeface, input) {
  namespace fonts = osdkit::fonts;
  const absl::StatusOr<fonts::FontFile> font =
      fonts::BuildFont({{"f.bdf", std::string(input)}},
                       {.wanted = {U'A', U'Ж', U'电'}, .ascii = false});
  if (!font.ok()) return;
  OSDKIT_FUZZ_CHECK(CodeOf(font->charset->view().highest_glyph()) <
                    font->size());
}
