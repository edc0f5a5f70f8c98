#include "osdkit/internal/empty_cells.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {
namespace {

bool IsTransparent(const GlyphBitmap* bitmap) {
  // A pixel's low bit makes it so.
  constexpr std::uint8_t kAll = kTransparentGlyph.front();
  return bitmap != nullptr &&
         std::all_of(bitmap->begin(), bitmap->end(),
                     [](std::uint8_t byte) { return (byte & kAll) == kAll; });
}

// Of a font that starts at 00.
std::optional<Glyph> BlankOf(const Font& font, int count) {
  if (IsTransparent(font.Load(0))) return Glyph{0};
  if (font.charset() != nullptr) return font.charset()->blank();
  if (count > ' ' && IsTransparent(font.Load(' '))) return Glyph{' '};
  for (int index = 1; index < count; ++index) {
    if (IsTransparent(font.Load(index))) return Glyph() + index;
  }
  return std::nullopt;
}

}  // namespace

void EmptyCells::Examine(const Font& font, int count) {
  if (count > 0 && font.first() == Glyph{0}) new_blank_ = BlankOf(font, count);
}

void EmptyCells::AfterInstall(OsdDevice& osd) {
  const Charset& now = osd.charset();
  if (sure_blank_ && (now.blank() == Glyph{0} || &now == &charset_)) {
    UseBlank(osd, *sure_blank_);
  }
}

void EmptyCells::UseBlank(OsdDevice& osd, Glyph blank) {
  const Charset& now = osd.charset();
  if (now.blank() == blank) return;
  // `now` may be `charset_`, which must stay as it is if this is refused.
  const Charset next(now.ranges(), blank, now.placeholder());
  if (!osd.SetCharset(next).ok()) return;
  charset_ = next;
  osd.SetCharset(charset_).IgnoreError();
}

}  // namespace osdkit::internal
