#include <Osdkit.h>
Osdkit osd(SPI, 10);  // Chip select is on pin 10.

void setup() {
  osd.begin();
  osd.setCursor(9, 6);
  osd.print("HELLO, WORLD");
}
void loop() { osd.display(); }
