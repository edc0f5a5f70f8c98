#include "misreadings.h"

#include "osdkit/ascii_font.h"
#include "osdkit/internal/widget_access.h"
#include "osdkit/mock/screen.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/screen.h"

namespace osdkit::internal::kit {

std::optional<char32_t> Misreadings::Of(Glyph glyph) {
  const auto [entry, is_new] = judged_.try_emplace(glyph);
  if (is_new) entry->second = Judge(glyph);
  return entry->second;
}

std::optional<char32_t> Misreadings::Judge(Glyph glyph) const {
  const Charset& charset = osd_.charset();
  const Glyph blank = WidgetAccess::BlankOf(osd_);
  if (glyph == blank && glyph != charset.blank()) return U' ';

  const std::optional<char32_t> meant = charset.CharacterOf(glyph);
  const std::optional<GlyphBitmap> bitmap = rig_.bitmap(glyph);
  if (!meant || !bitmap) return std::nullopt;
  // Of other characters, such as the quarter of a large one, it may be right to
  // have no ink, or the models' stand-in for kana and icons.
  const bool is_known = kAsciiFontCharset.Find(*meant).has_value();
  const char32_t seen = sim::Recognize(*bitmap);
  if (seen == sim::kUnknownCharacter) {
    static const GlyphBitmap kStandIn = sim::FactoryOrderFont().back();
    const bool is_icon = (glyph == charset.blank() && glyph != blank) ||
                         (is_known && *bitmap == kStandIn &&
                          osd_.capabilities().Has(Feature::kGlyphMemory));
    return is_icon ? std::optional(mock::kIcon) : std::nullopt;
  }
  if (seen == *meant || charset.Find(seen) == glyph ||
      (seen == U' ' && !is_known)) {
    return std::nullopt;
  }
  return seen;
}

}  // namespace osdkit::internal::kit
