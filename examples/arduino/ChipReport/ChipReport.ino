// Says on the serial monitor what osdkit finds, every five seconds. Paste one
// report into a bug report, with the name of your board and what is printed on
// the chip. It stores nothing in the chip.

#include <Osdkit.h>

Osdkit osd(SPI, SS);  // Or whichever pin is wired to chip select.

void printName(const char* name) {
  Serial.print(name);
  Serial.print(": ");
}

void report(const char* name, const char* text) {
  printName(name);
  Serial.println(text);
}

void report(const char* name, unsigned long number) {
  printName(name);
  Serial.println(number);
}

#if OSDKIT_FULL_DRIVER

void reportChip() {
  osdkit_capabilities chip;
  osdkit_get_capabilities(osd.device(), &chip, sizeof chip);
  report("driven as", chip.name);

  const char* const kVideos[] = {"none", "PAL", "NTSC"};
  osdkit_video video = OSDKIT_VIDEO_NONE;
  osdkit_get_video(osd.device(), &video);
  report("video", kVideos[video]);

  const char* const kFonts[] = {"unknown",
                                "factory",
                                "osdkit's",
                                "ASCII",
                                "ASCII without lower case",
                                "osdkit's HUD font"};
  osdkit_font_kind font = OSDKIT_FONT_UNKNOWN;
  osdkit_detect_charset(osd.device(), &font);
  report("font", kFonts[font]);
}

void reportHealth() {
  osdkit_health health;
  osdkit_get_health(osd.device(), &health, sizeof health);
  report("lean writes", health.lean_writes ? "yes" : "no");
  report("slowed down", health.slow_clock ? "yes" : "no");
  report("failed checks", health.failed_checks);
  report("last fault", osdkit_status_message(health.last_fault));
}

#else

void reportChip() {
  const osdkit_small& chip = *osd.smallDevice();
  report("driven as", chip.glyphs == 512 ? "at7456e" : "dp7456");
  report("font", chip.charset != nullptr ? "in a known order" : "unknown");
}

void reportHealth() { report("last display()", osd.message()); }

#endif

void setup() { Serial.begin(115200); }

void loop() {
  const bool found = osd.begin();
  report("osdkit", "@VERSION@");
  report("driver", OSDKIT_FULL_DRIVER ? "full" : "small");
  report("compiler", __VERSION__);
  report("C++", __cplusplus);
  report("SPI clock", osd.port().clock_hz);
  report("start-up", osd.message());
  report("columns", osd.columns());
  report("rows", osd.rows());
  if (found) reportChip();

  osd.setCursor(8, 6);
  osd.print("OSDKIT IS HERE");
  for (int frame = 0; frame < 250; ++frame) {
    osd.display();
    delay(20);
  }
  if (found) reportHealth();
  Serial.println();
}
