// Sheets, strips and logos. The input is a size, options and pixels.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "fuzz.h"
#include "osdkit/fonts/logo.h"
#include "osdkit/fonts/sheet.h"

namespace osdkit::fonts {
namespace {

constexpr size_t kHeaderBytes = 4;

void Check(const Image& image, const ReadOptions& options) {
  if (const absl::StatusOr<FontFile> logo = CutLogo(image); logo.ok()) {
    const FontFile font = WithLogo({}, *logo);
    OSDKIT_FUZZ_CHECK(*font.Find(logo->first) == logo->glyphs[0]);
  }
  const absl::StatusOr<FontFile> font = ReadSheet(image, options);
  if (!font.ok()) return;
  OSDKIT_FUZZ_CHECK(font->size() > 0 && font->end_code() <= kMaxGlyphs);
  const FontFile again = ReadSheet(DrawSheet(*font)).value();
  OSDKIT_FUZZ_CHECK(InWholePages(again).glyphs == InWholePages(*font).glyphs);
}

void CheckDescription(std::string_view input) {
  const auto byte = [input](size_t at) {
    return static_cast<uint8_t>(input[at]);
  };
  Image image = FilledImage((byte(2) < 128 ? 144 : 1) + byte(0),
                            1 + 3 * byte(1) + byte(2) % 3, kClear);
  constexpr Color kColors[] = {kBlack, kWhite, {0, 0, 255}, {250, 250, 250}};
  for (size_t at = kHeaderBytes; at + 2 < input.size(); at += 3) {
    image.At(byte(at) % image.width, byte(at + 1) % image.height) =
        kColors[byte(at + 2) % 4];
  }
  ReadOptions options;
  if (byte(2) >= 64) options.first = Glyph();
  if (byte(3) % 16 < 8) options.margin = byte(3) % 16;
  if (byte(3) / 16 < 8) options.gutter = byte(3) / 16;
  Check(image, options);
}

}  // namespace
}  // namespace osdkit::fonts

OSDKIT_FUZZ_TARGET(sheet, input) {
  namespace fonts = osdkit::fonts;
  if (input.size() >= fonts::kHeaderBytes) {
    fonts::CheckDescription(input);
  }
}
