#include "gallery.h"

#include "osdkit/widgets.h"

// Each widget has the room that its words need on a chip without icons.
void DrawGallery(osdkit::OsdDevice& osd) {
  using osdkit::Symbol;
  osd.Clear();
  DrawLarge(osd, osdkit::kTopLeft, "-12.5V 3:47");

  DrawSymbol(osd, {2, 0}, Symbol::kHome);
  DrawSymbol(osd, {2, 5}, Symbol::kSatellite);
  DrawSymbol(osd, {2, 10}, Symbol::kWarning);
  DrawSymbol(osd, {2, 15}, Symbol::kClock);
  DrawSymbol(osd, {2, 20}, Symbol::kThermometer);
  DrawSymbol(osd, {3, 0}, Symbol::kRecord);
  DrawSymbol(osd, {3, 5}, Symbol::kAltitude);
  DrawSymbol(osd, {3, 10}, Symbol::kSpeed);
  DrawSymbol(osd, {3, 15}, Symbol::kCrosshair);

  for (int step = 0; step < 3; ++step) {
    DrawBattery(osd, {4, 8 * step}, osdkit::Percent{100 - 45 * step});
    DrawSignal(osd, {5, 8 * step}, osdkit::Percent{100 - 45 * step});
  }
  for (int step = 0; step < 6; ++step) {
    DrawHeading(osd, {6, 4 * step}, osdkit::Degrees{65 * step});
  }
  DrawBar(osd, {7, 0}, {.value = 44, .width = 23});
  DrawHorizon(osd, {8, 0}, {.pitch = {0}, .roll = {10}, .rows = 3, .cols = 23});
}
