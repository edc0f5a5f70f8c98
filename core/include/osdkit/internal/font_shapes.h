#pragma once

#include "absl/functional/function_ref.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/font_guess.h"

namespace osdkit::internal {

// What kind of font a 7456 has whose glyphs `read` gives.
FontKind JudgeFont(absl::FunctionRef<GlyphBitmap(Glyph)> read);

}  // namespace osdkit::internal
