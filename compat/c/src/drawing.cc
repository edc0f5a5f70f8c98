#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <string_view>
#include <type_traits>

#include "conversions.h"
#include "osdkit/internal/utf8.h"
#include "osdkit_c.h"

namespace osdkit::internal {

struct PlaceAccess {
  // Down() and Right() would limit numbers that are small enough already, which
  // doubles the cost of a call.
  static Place FromAnchor(Place anchor, std::int16_t down, std::int16_t right) {
    anchor.rows_ = down;
    anchor.cols_ = right;
    return anchor;
  }
};

}  // namespace osdkit::internal

namespace osdkit::internal::c {
namespace {

// By osdkit_anchor.
constexpr Place kAnchors[] = {kTopLeft,    kTopCenter,    kTopRight,
                              kMiddleLeft, kCenter,       kMiddleRight,
                              kBottomLeft, kBottomCenter, kBottomRight};

// By osdkit_style.
constexpr Style kStyles[] = {
    {false, false, false}, {true, false, false}, {false, true, false},
    {true, true, false},   {false, false, true}, {true, false, true},
    {false, true, true},   {true, true, true},
};

// `draw` is given the device, the place and the style.
template <typename Draw>
[[gnu::flatten]] osdkit_status DrawAt(osdkit_device* osd, osdkit_place place,
                                      const void* cells, osdkit_style style,
                                      Draw draw) {
  if (osd == nullptr || cells == nullptr) return OSDKIT_NULL_POINTER;
  const auto anchor = static_cast<std::uint32_t>(place.anchor);
  if (anchor >= std::size(kAnchors) || style >= std::size(kStyles)) {
    return OSDKIT_UNKNOWN_ENUMERATOR;
  }
  return ToC(
      draw(DeviceOf(osd),
           PlaceAccess::FromAnchor(kAnchors[anchor], place.row, place.col),
           kStyles[style]));
}

}  // namespace
}  // namespace osdkit::internal::c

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
  return c::DrawAt(osd, place, text, style,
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
  return c::DrawAt(osd, place, glyphs, style,
                   [&](auto& device, const auto& where, auto how) {
                     return device.Put(where, codes, how);
                   });
}

}  // extern "C"
