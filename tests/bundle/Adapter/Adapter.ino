// The C++20 API in a sketch, where Arduino.h and its macros come first.

#include <Osdkit.h>
#include <osdkit/all_chips.h>
#include <osdkit/arduino.h>
#include <osdkit/text.h>

osdkit::ArduinoClock osd_clock;
osdkit::ArduinoBus bus(SPI, /*cs_pin=*/10, osd_clock);
osdkit::At7456e osd(bus, osd_clock);

void setup() {
  SPI.begin();
  bus.Begin();
  // The macros are still the sketch's.
  Serial.print(osd.Init().ok() ? F("started") : F("failed"));
  osd.Print(osdkit::kTopLeft, osdkit::Text("ARMED ", max(1, 2)));
}

void loop() { osd.Flush().IgnoreError(); }
