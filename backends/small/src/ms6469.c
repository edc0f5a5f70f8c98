/* The MS6469, with the waits of its slowest oscillator. */

#include "small.h"

/* Sections 4.1 to 4.9 of the datasheet. */
/* clang-format off */
enum {
  CLEAR = 0x00, DISPLAY = 0x10, DISPLAY_ON = 0x08, OSCILLATOR_ON = 0x04,
  BLACK_FRAMING = 0x32, POSITION = 0x80, ADDRESS = 0x88, LEVEL = 0x90,
  LEVEL_75 = 0x05, LEVEL_90 = 0x07, SIZE = 0x98, MODE = 0xB0,
  CHARACTERS = 0xC0, CHARACTERS_BLINK = 0x02, NO_CHARACTER = 0x7E
};
/* clang-format on */

/* Sections 4.1 and 5.5. Around vertical sync a character takes a whole line. */
enum { CLEAR_US = 874, COMMAND_US = 2, CHARACTER_US = 76 };
enum { ROWS = 12, COLS = 24, GLYPHS = 127 };
/* Offset 0, which centres the grid in NTSC, in pixels from the first step. */
enum {
  STEP_RIGHT = 12,
  STEP_DOWN = 9,
  MARGIN_LEFT = 5 * 12,
  MARGIN_TOP = 3 * 9
};

/* The top bit says that a command has a second byte. */
static void command(osdkit_small* osd, unsigned first, unsigned second) {
  osdsm_select(osd, true);
  osdsm_transfer(osd, (uint8_t)first);
  if (first >= CHARACTERS) osdsm_delay(osd, COMMAND_US);
  if (first >= POSITION) osdsm_transfer(osd, (uint8_t)second);
  osdsm_select(osd, false);
  osdsm_delay(osd, first >= CHARACTERS ? CHARACTER_US : COMMAND_US);
}

static void check_6469(osdkit_small* osd, bool tick) {
  (void)tick;
  if (osd->state == RUNNING) return;
  command(osd, CLEAR, 0);
  osdsm_delay(osd, CLEAR_US);
  osd->state = RUNNING;
  osd->settings_due = true;
  osdsm_repaint(osd);
}

static void send_settings_6469(osdkit_small* osd) {
  command(osd, MODE, 0xD1);
  command(osd, MODE, 0x02);
  command(osd, MODE, 0xF1);
  command(osd, LEVEL | osd->port->ms6469_two_volt_video,
          osd->white_percent <= (75 + 90) / 2 ? LEVEL_75 : LEVEL_90);
  const unsigned h =
      (unsigned)(osd->right + MARGIN_LEFT + STEP_RIGHT / 2) / STEP_RIGHT;
  const unsigned v =
      (unsigned)(osd->down + MARGIN_TOP + STEP_DOWN / 2) / STEP_DOWN;
  command(osd, POSITION | v >> 3, v << 5 | h);
  command(osd, BLACK_FRAMING, 0);
  for (uint8_t row = 0; row != ROWS; ++row) command(osd, SIZE, row);
  const unsigned display = DISPLAY | OSCILLATOR_ON | (osd->blink_rate + 1U);
  command(osd, osd->visible ? display | DISPLAY_ON : display, 0);
  /* The chip cannot be asked whether it has lost power. */
  osd->redraw = true;
}

static void send_glyph_6469(osdkit_small* osd, osdsm_address at,
                            osdkit_small_glyph glyph,
                            osdkit_small_style style) {
  const unsigned row = at / MOST_COLS, col = at % MOST_COLS;
  if (row >= ROWS || col >= COLS) return;
  command(osd, ADDRESS | row >> 3, row << 5 | col);
  command(osd, CHARACTERS | (style & OSDKIT_SMALL_BLINK ? CHARACTERS_BLINK : 0),
          glyph);
}

static void init_6469(osdkit_small* osd) {
  osd->rows = ROWS;
  osd->cols = COLS;
  osd->glyphs = GLYPHS;
  osd->charset = &osdkit_small_ms6469_charset;
  osd->blank = NO_CHARACTER;
  osd->white_percent = 75;
}

/* clang-format off */
const osdkit_small_chip osdkit_small_ms6469 OSDKIT_SMALL_FLASH = {
    init_6469, check_6469, send_settings_6469, send_glyph_6469,
    {-MARGIN_LEFT, 31 * STEP_RIGHT - MARGIN_LEFT},
    {-MARGIN_TOP, 31 * STEP_DOWN - MARGIN_TOP}, {75, 90}};
