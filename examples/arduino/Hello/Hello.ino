#include <Osdkit.h>
Osdkit osd(SPI, SS);  // Or whichever pin is wired to chip select.

void setup() { osd.begin(); }
void loop() {
  osd.setCursor(9, 6);
  osd.print("HELLO, WORLD");
  osd.display();
}
