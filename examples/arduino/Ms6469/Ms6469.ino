// A camera's label and running time on an MS6469. That chip cannot be found by
// reading, so begin() names it. Its ROM has digits, capitals and : < > - . ,

#include <Osdkit.h>

Osdkit osd(SPI, SS);  // Or whichever pin is wired to chip select.

void setup() { osd.begin(osdkit_ms6469); }

void loop() {
  const unsigned long seconds = millis() / 1000;
  osd.clear();
  osd.print(F("CAM 1"));
  osd.setCursor(0, osd.rows() - 1);
  osd.print(seconds / 60);
  osd.print(seconds % 60 < 10 ? ":0" : ":");
  osd.print(seconds % 60);
  osd.display();
  delay(20);
}
