// The ways in which a user writes a font's order down.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::fonts {

// A list such as "A-Z=0B,1234567890=01,U+00B0=F0": a range or a string of
// characters, and the glyph of the first in hex. The blank is 00, unless a
// space is listed.
absl::StatusOr<CharsetTable> ParseCharsetList(std::string_view list);

// The charset in a header that osdkit wrote, with its font or alone.
absl::StatusOr<CharsetTable> LoadCharset(const std::string& path);

// Whether `bytes` are what EncodeCharset() writes, with nothing added. White
// space may differ, as after a checkout on Windows.
bool IsGeneratedCharset(std::string_view bytes);

}  // namespace osdkit::fonts
