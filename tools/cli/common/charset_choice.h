#pragma once

#include <string_view>

#include "osdkit/charset.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::cli {

// By its name for --charset, on a chip of so many glyphs. Null for no name.
const Charset* CharsetNamed(std::string_view name,
                            int glyphs = fonts::kPageGlyphs);

}  // namespace osdkit::cli
