/* The small driver: text and glyphs on any of the four chips, in C99.
 * docs/small.md is its manual. Use a driver from one context at a time. */

#ifndef OSDKIT_SMALL_H
#define OSDKIT_SMALL_H

#include <stdbool.h>
#include <stdint.h>

/* OSDKIT_SMALL_FLASH follows the name of a constant that is to lie in flash. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define OSDKIT_SMALL_FLASH PROGMEM
#define OSDKIT_SMALL_PACKED __attribute__((packed))
#else
#define OSDKIT_SMALL_FLASH
#define OSDKIT_SMALL_PACKED
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* These mean what their namesakes in osdkit_c.h do, and have their values. */
typedef enum OSDKIT_SMALL_PACKED osdkit_small_status {
  OSDKIT_SMALL_OK = 0,
  OSDKIT_SMALL_OUT_OF_RANGE = 3,
  OSDKIT_SMALL_NO_SUCH_GLYPH = 7,
  OSDKIT_SMALL_UNSUPPORTED = 10,
  OSDKIT_SMALL_FONT_IS_ROM = 13,
  OSDKIT_SMALL_NO_CHIP = 16,
  OSDKIT_SMALL_VERIFY_FAILED = 21,
  OSDKIT_SMALL_UNKNOWN_FONT = 22,
  OSDKIT_SMALL_LAST_BLANK_GLYPH = 23
} osdkit_small_status;

typedef enum osdkit_small_blink_rate {
  OSDKIT_SMALL_BLINK_FAST,
  OSDKIT_SMALL_BLINK_MEDIUM,
  OSDKIT_SMALL_BLINK_SLOW
} osdkit_small_blink_rate;

typedef enum osdkit_small_standard {
  OSDKIT_SMALL_STANDARD_AUTO,
  OSDKIT_SMALL_STANDARD_PAL,
  OSDKIT_SMALL_STANDARD_NTSC
} osdkit_small_standard;

/* A set of these, combined with `|`. An MS6469 cannot invert. */
typedef uint8_t osdkit_small_style;
enum { OSDKIT_SMALL_PLAIN, OSDKIT_SMALL_BLINK, OSDKIT_SMALL_INVERT };

typedef uint16_t osdkit_small_glyph;
enum { OSDKIT_SMALL_GLYPH_BYTES = 54 };
typedef enum OSDKIT_SMALL_PACKED osdkit_small_memory {
  OSDKIT_SMALL_IN_RAM,
  OSDKIT_SMALL_IN_FLASH
} osdkit_small_memory;

/* The board's functions. Its SPI port sends MSB first in mode 0 or 3, at up to
 * 10 MHz to a 7456 and 500 kHz to an MS6469. A 7456 needs MISO. */
typedef struct osdkit_small_port {
  /* Drives chip select: low if `selected`, else high for at least 100 ns. */
  void (*select)(void* context, bool selected);
  /* Clocks one byte out, and returns the byte that came in. */
  uint8_t (*transfer)(void* context, uint8_t byte);
  /* Waits at least `us` microseconds, which can be up to 50,000. */
  void (*delay_us)(void* context, uint16_t us);
  void* context;
  /* An MS6469's VCNT pin is at 5 V, not 2.5 V. */
  bool ms6469_two_volt_video;
} osdkit_small_port;

/* Whichever 7456 answers, or an MS6469. A program links only what it names. */
typedef struct osdkit_small_chip osdkit_small_chip;
extern const osdkit_small_chip osdkit_small_7456, osdkit_small_ms6469;

/* Says which glyph draws which ASCII character. It lies in flash, as do its
 * ranges, of which the first that has a character counts. */
typedef struct osdkit_small_range {
  char first, last;
  osdkit_small_glyph glyph;
} osdkit_small_range;
typedef struct osdkit_small_charset {
  const osdkit_small_range* ranges;
  uint8_t range_count;
} osdkit_small_charset;
extern const osdkit_small_charset osdkit_small_factory_charset,
    osdkit_small_ascii_charset, osdkit_small_upper_ascii_charset,
    osdkit_small_ms6469_charset;

/* The optional screen buffer. Its members are private. */
typedef struct osdkit_small_screen {
  bool cleared;
  /* A bit for each pair of the 480 cells, and a nibble and a byte for each. */
  uint8_t changed[30], high[240], low[480];
} osdkit_small_screen;

typedef struct osdkit_small {
  /* For reading. The grid follows the video standard, an AT7456E is known by
   * its 512 glyphs, and `charset` is null while the font's order is unknown. */
  uint8_t rows, cols;
  uint16_t glyphs;
  const osdkit_small_charset* charset;
  /* The chip may have lost its picture and its volatile glyphs, or has another
   * grid or font. Without a buffer, clear this and draw everything. */
  bool redraw;

  /* The rest is private. */
  const osdkit_small_port* port;
  const osdkit_small_chip* chip;
  const struct osdkit_small_canvas* canvas;
  osdkit_small_screen* screen;
  int16_t right, down;
  uint8_t white_percent, blink_rate;
  bool visible, settings_due, survey_due, charset_named, standard_named;
  uint8_t state, blank, vm0, stuck_flags, last_status, healed;
  uint16_t tick_ms;
} osdkit_small;

/* Neither touches any hardware. `port` and `screen` must outlive their use. */
void osdkit_small_init(osdkit_small* osd, const osdkit_small_port* port,
                       const osdkit_small_chip* chip);
void osdkit_small_use_screen(osdkit_small* osd, osdkit_small_screen* screen);

/* Starts the chip, whatever its state, and waits for that. If it is missing,
 * osdkit_small_update() starts it once it answers. */
osdkit_small_status osdkit_small_begin(osdkit_small* osd);

/* Checks the chip, follows the video standard, and sends changed settings and
 * cells. Call it regularly, with a counter of milliseconds that may wrap. */
osdkit_small_status osdkit_small_update(osdkit_small* osd, uint16_t now_ms);

/* Drawing clips at the edge. With a buffer it shows at the next update, and
 * what is drawn again after a clear does not flicker. */
void osdkit_small_clear(osdkit_small* osd);
/* Prints a line of UTF-8. A character that the font lacks, as it does all
 * beyond ASCII, is drawn as its capital, or else as '?' or a space. */
osdkit_small_status osdkit_small_print(osdkit_small* osd, uint8_t row,
                                       uint8_t col, const char* text,
                                       osdkit_small_style style);
osdkit_small_status osdkit_small_put(osdkit_small* osd, uint8_t row,
                                     uint8_t col, osdkit_small_glyph glyph,
                                     osdkit_small_style style);

/* Names the font's order, for all text, in place of the one that is found. */
void osdkit_small_set_charset(osdkit_small* osd,
                              const osdkit_small_charset* charset);

/* Settings take the nearest value that the chip has, at the next update.
 * docs/settings.md has the ranges. The brightness is white, in percent. */
osdkit_small_status osdkit_small_set_offset(osdkit_small* osd, int right,
                                            int down);
osdkit_small_status osdkit_small_set_brightness(osdkit_small* osd, int white);
osdkit_small_status osdkit_small_set_blink_rate(osdkit_small* osd,
                                                osdkit_small_blink_rate rate);
osdkit_small_status osdkit_small_set_standard(osdkit_small* osd,
                                              osdkit_small_standard standard);
void osdkit_small_set_visible(osdkit_small* osd, bool visible);

/* Stores the OSDKIT_SMALL_GLYPH_BYTES of `bitmap`, unless the chip has them,
 * and verifies them. The overlay is off until the next update. */
osdkit_small_status osdkit_small_store(osdkit_small* osd,
                                       osdkit_small_glyph glyph,
                                       const uint8_t* bitmap,
                                       osdkit_small_memory where);

/* Asks a 7456 whether it is in vertical sync. */
osdkit_small_status osdkit_small_read_vsync(osdkit_small* osd, bool* in_vsync);

#ifdef __cplusplus
}
#endif

#endif /* OSDKIT_SMALL_H */
