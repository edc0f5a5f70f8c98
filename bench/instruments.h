// A frame as an application has it: numbers to format, signs that are not
// ASCII, anchors and widgets. It builds for the host and for Cortex-M.

#pragma once

#include <chrono>

#include "osdkit/device.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"

namespace osdkit::bench {

inline constexpr int kInstrumentFrames = 500;

// For kAsciiFontCharset.
inline Status DrawInstruments(OsdDevice& osd, int frame) {
  constexpr Picture kLogo = {Glyph{0xE0}, 2, 4};
  const int centivolts = 1'680 - frame / 4;
  const std::chrono::seconds flown(frame / 50);

  OSDKIT_TRY(osd.Clear());
  OSDKIT_TRY(osd.Print(kTopLeft, Text(Fixed{centivolts, 2}, "V")));
  OSDKIT_TRY(DrawBar(osd, kTopLeft.Down(1),
                     {.value = centivolts, .min = 1'320, .max = 1'680}));
  OSDKIT_TRY(osd.Print(
      kTopCenter,
      Text(Number{frame / 2 % 360, {.width = 3, .zero_pad = true}}, "°")));
  OSDKIT_TRY(osd.Print(kTopRight, Text(MinutesSeconds{flown})));
  OSDKIT_TRY(osd.Print(kMiddleLeft, Text(frame / 7, " KM/H")));
  OSDKIT_TRY(osd.Print(kMiddleRight, Text("ALT ", Fixed{3 * frame, 1}, "M")));
  OSDKIT_TRY(osd.Print(kBottomCenter, "RETURN\nHOME", {.blink = true}));
  return DrawPicture(osd, kBottomRight, kLogo);
}

}  // namespace osdkit::bench
