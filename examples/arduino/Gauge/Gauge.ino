// A battery gauge with an icon of its own, for a 3S battery behind a divider on
// A0. The icon replaces glyph F0 in the chip's memory, and stays there.

#include <Osdkit.h>

Osdkit osd(SPI, SS);  // Or whichever pin is wired to chip select.

const osdkit_glyph kBattery = 0xF0;
const char kBatteryPicture[] =
    "............"
    "...oooooo..."
    "...o####o..."
    ".ooo####ooo."
    ".o########o."
    ".o#oooooo#o."
    ".o#o....o#o."
    ".o#oooooo#o."
    ".o#o####o#o."
    ".o#oooooo#o."
    ".o#o####o#o."
    ".o#oooooo#o."
    ".o#o####o#o."
    ".o#oooooo#o."
    ".o########o."
    ".oooooooooo."
    "............"
    "............";

#ifdef ARDUINO_ARCH_STM32F1  // Maple's core has no A0.
const int kBatteryPin = PA0;
#else
const int kBatteryPin = A0;
#endif

// What that pin reads at its 10-bit full scale, and the battery's range.
const float kFullScaleVolts = 16.5;
const float kEmptyVolts = 9.9, kLowVolts = 10.5, kFullVolts = 12.6;
const int kBarCells = 10;

bool has_icon = false;

void setup() { osd.begin(); }

void loop() {
  // Until it succeeds, as the chip may get its power late.
  if (!has_icon) has_icon = osd.createGlyph(kBattery, kBatteryPicture);

  const float volts = analogRead(kBatteryPin) * kFullScaleVolts / 1023;
  const float charge = (volts - kEmptyVolts) / (kFullVolts - kEmptyVolts);

  osd.clear();
  osd.setCursor(2, osd.rows() - 2);
  osd.setStyle(volts < kLowVolts ? OSDKIT_BLINK : OSDKIT_PLAIN);
  osd.drawGlyph(kBattery);
  osd.print(volts, 1);
  osd.print(F("V "));
  osd.setStyle(OSDKIT_PLAIN);
  for (int cell = 0; cell < kBarCells; ++cell) {
    osd.print(cell < charge * kBarCells ? '>' : '-');
  }
  osd.display();  // Sends only what has changed.
  delay(20);
}
