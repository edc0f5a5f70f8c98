#include <cstddef>
#include <cstring>
#include <string_view>
#include <type_traits>

#include "conversions.h"
#include "draw_at.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/raw_screen.h"
#include "osdkit_c.h"

namespace c = osdkit::internal::c;

extern "C" {

osdkit_status osdkit_clear(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(c::DeviceOf(osd).Clear());
}

osdkit_status osdkit_print(osdkit_device* osd, osdkit_place place,
                           const char* text, osdkit_style style) {
  if (text == nullptr) return OSDKIT_NULL_POINTER;
  return osdkit_print_n(osd, place, text, std::strlen(text), style);
}

osdkit_status osdkit_print_n(osdkit_device* osd, osdkit_place place,
                             const char* text, size_t size,
                             osdkit_style style) {
  if (text == nullptr) return OSDKIT_NULL_POINTER;
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return device.Print(where, {text, size}, how);
                   });
}

size_t osdkit_text_width(const char* text, size_t size) {
  if (text == nullptr) return 0;
  size_t width = 0;
  for (std::string_view rest(text, size); !rest.empty();) {
    const char32_t character = osdkit::internal::TakeCharacter(rest);
    if (osdkit::internal::TakesCell(character)) ++width;
  }
  return width;
}

osdkit_status osdkit_put(osdkit_device* osd, osdkit_place place,
                         const osdkit_glyph* glyphs, size_t count,
                         osdkit_style style) {
  static_assert(
      std::is_same_v<std::underlying_type_t<osdkit::Glyph>, osdkit_glyph>);
  const absl::Span<const osdkit::Glyph> codes(
      reinterpret_cast<const osdkit::Glyph*>(glyphs), count);
  if (glyphs == nullptr) return OSDKIT_NULL_POINTER;
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return device.Put(where, codes, how);
                   });
}

osdkit_status osdkit_put_codes(osdkit_device* osd, osdkit_place place,
                               const char* codes, osdkit_style style) {
  if (codes == nullptr) return OSDKIT_NULL_POINTER;
  return osdkit_put_codes_n(osd, place, codes, std::strlen(codes), style);
}

osdkit_status osdkit_put_codes_n(osdkit_device* osd, osdkit_place place,
                                 const char* codes, size_t size,
                                 osdkit_style style) {
  if (codes == nullptr) return OSDKIT_NULL_POINTER;
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return osdkit::PutCodes(device, where, {codes, size}, how);
                   });
}

osdkit_status osdkit_read_drawn_cell(osdkit_device* osd, int row, int col,
                                     osdkit_glyph* glyph, osdkit_style* style) {
  if (osd == nullptr || glyph == nullptr) return OSDKIT_NULL_POINTER;
  osdkit::Cell cell;
  OSDKIT_C_TRY(
      c::ToC(osdkit::ReadDrawnCell(c::DeviceOf(osd), {row, col}, cell)));
  *glyph = static_cast<osdkit_glyph>(cell.glyph);
  if (style != nullptr) {
    *style = cell.style.blink * OSDKIT_BLINK |
             cell.style.invert * OSDKIT_INVERT |
             cell.style.grey_background * OSDKIT_GREY_BACKGROUND;
  }
  return OSDKIT_OK;
}

}  // extern "C"
