/* What the small driver's files share. `osdsm_` starts their private names. */

#ifndef OSDKIT_SMALL_PRIVATE_H
#define OSDKIT_SMALL_PRIVATE_H

#include <string.h>

#include "osdkit_small.h"
#include "osdkit_timings.h"

/* The first two read a constant in flash: a byte, or an int or a pointer. The
 * last keeps GCC 5 from making a function longer by inlining it. */
#ifdef __AVR__
#define FLASH_BYTE(constant) pgm_read_byte(&(constant))
#define FLASH_WORD(constant) ((__typeof__(constant))pgm_read_word(&(constant)))
#define OUT_OF_LINE __attribute__((noinline))
#else
#define FLASH_BYTE(constant) ((uint8_t)(constant))
#define FLASH_WORD(constant) (constant)
#define OUT_OF_LINE
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A silent chip may have lost only MISO, and is still sent its picture. */
enum { NOT_STARTED, SILENT, RUNNING };

/* A cell's address is that on a 7456. */
typedef uint16_t osdsm_address;
enum { MOST_COLS = 30, CELLS = 16 * MOST_COLS, PAGE = 256, NO_GLYPH = 512 };

/* A cell is STYLES times its content, plus its style. The content is an ASCII
 * character, or RAW plus a glyph. Text is spelt as it is sent, so it stays that
 * text whatever font turns up. */
typedef uint16_t osdsm_cell;
enum { EMPTY = 0, RAW = 0x80, STYLES = 4 };

typedef struct osdkit_small_limits {
  int least, most;
} osdsm_limits;

struct osdkit_small_chip {
  /* Sets the grid, the glyphs, the charset and the default brightness. */
  void (*init)(osdkit_small* osd);
  /* Starts the chip where that is needed and possible, and sets `state`. Two
   * calls with a `tick` are at least a power-on reset apart. */
  void (*check)(osdkit_small* osd, bool tick);
  void (*send_settings)(osdkit_small* osd);
  void (*send_glyph)(osdkit_small* osd, osdsm_address at,
                     osdkit_small_glyph glyph, osdkit_small_style style);
  osdsm_limits right, down, white;
};

/* What is drawn on: the screen buffer, or else the chip itself. */
struct osdkit_small_canvas {
  void (*draw)(osdkit_small* osd, osdsm_address at, osdsm_cell cell);
  void (*clear)(osdkit_small* osd);
  void (*flush)(osdkit_small* osd);
};

void osdsm_select(osdkit_small* osd, bool selected);
uint8_t osdsm_transfer(osdkit_small* osd, uint8_t byte);
void osdsm_delay(osdkit_small* osd, uint16_t us);
void osdsm_send(osdkit_small* osd, osdsm_address at, osdsm_cell cell);
/* The chip's cells are wrong: has the buffer sent again, or blanks them. */
void osdsm_repaint(osdkit_small* osd);

/* NO_GLYPH for a character that the charset lacks. */
osdkit_small_glyph osdsm_find(const osdkit_small_charset* charset, char ascii);
/* The charset of a 7456's font, or null. It reads glyphs by the two below. */
const osdkit_small_charset* osdsm_find_order(osdkit_small* osd);
void osdsm_load(osdkit_small* osd, osdkit_small_glyph glyph);
uint8_t osdsm_loaded_byte(osdkit_small* osd, uint8_t index);

#endif /* OSDKIT_SMALL_PRIVATE_H */
