// .mcm files, .bin files, and C with its #if lines. The first byte chooses
// among them, and the options.

#include <cstdint>
#include <string>
#include <string_view>

#include "fuzz.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::fonts {
namespace {

void Check(const char* name, std::string_view bytes,
           const ReadOptions& options) {
  const absl::StatusOr<FontFile> font = ParseFont(name, bytes, options);
  if (!font.ok()) {
    const std::string message(font.status().message());
    OSDKIT_FUZZ_CHECK(message.starts_with(name));
    OSDKIT_FUZZ_CHECK(message.find_first_of("\x1B\r\n") == std::string::npos);
    return;
  }
  OSDKIT_FUZZ_CHECK(font->size() > 0 && font->end_code() <= kMaxGlyphs);
  const absl::StatusOr<FontFile> again =
      ParseFont("f.h", EncodeFont(*font, "f.h").value().bytes);
  OSDKIT_FUZZ_CHECK(again.ok() && again->glyphs == font->glyphs);
}

}  // namespace
}  // namespace osdkit::fonts

OSDKIT_FUZZ_TARGET(font, input) {
  if (input.empty()) return;
  constexpr const char* kNames[] = {"f.mcm", "f.bin", "f.h", "f"};
  const auto choice = static_cast<uint8_t>(input[0]);
  osdkit::fonts::ReadOptions options;
  if ((choice & 4) != 0) options.glyph_bytes = (choice & 8) != 0 ? 64 : 54;
  if ((choice & 16) != 0) options.first = osdkit::Glyph{0x80};
  if ((choice & 32) != 0) options.defines = {"A", "B=2"};
  osdkit::fonts::Check(kNames[choice % 4], input.substr(1), options);
}
