#pragma once

#include <cstdint>
#include <iterator>

#include "conversions.h"
#include "osdkit/internal/place_access.h"
#include "osdkit_c.h"

namespace osdkit::internal::c {

// By osdkit_anchor.
inline constexpr Place kAnchors[] = {kTopLeft,    kTopCenter,    kTopRight,
                                     kMiddleLeft, kCenter,       kMiddleRight,
                                     kBottomLeft, kBottomCenter, kBottomRight};

// By osdkit_style.
inline constexpr Style kStyles[] = {
    {false, false, false}, {true, false, false}, {false, true, false},
    {true, true, false},   {false, false, true}, {true, false, true},
    {false, true, true},   {true, true, true},
};

// `draw` is given the device, the place and the style.
template <typename Draw>
[[gnu::flatten]] osdkit_status DrawAt(osdkit_device* osd, osdkit_place place,
                                      osdkit_style style, Draw draw) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  const auto anchor = static_cast<std::uint32_t>(place.anchor);
  if (anchor >= std::size(kAnchors) || style >= std::size(kStyles)) {
    return OSDKIT_UNKNOWN_ENUMERATOR;
  }
  return ToC(
      draw(DeviceOf(osd),
           PlaceAccess::FromAnchor(kAnchors[anchor], place.row, place.col),
           kStyles[style]));
}

}  // namespace osdkit::internal::c
