/* The calls that are the same on every chip. */

#include "small.h"

/* The screen's parts heal in turn, and then the settings, in four seconds. */
enum { TICK_MS = 128, TURNS = 32 };

void osdsm_select(osdkit_small* osd, bool selected) {
  osd->port->select(osd->port->context, selected);
}
uint8_t osdsm_transfer(osdkit_small* osd, uint8_t byte) {
  return osd->port->transfer(osd->port->context, byte);
}
void osdsm_delay(osdkit_small* osd, uint16_t us) {
  osd->port->delay_us(osd->port->context, us);
}

static osdkit_small_glyph spell(osdkit_small* osd, char ascii) {
  while (ascii != EMPTY && osd->charset) {
    const osdkit_small_glyph glyph = osdsm_find(osd->charset, ascii);
    if (glyph != NO_GLYPH) return glyph;
    if (ascii == ' ') break;
    const bool lower = ascii >= 'a' && ascii <= 'z';
    ascii = (char)(lower ? ascii - 'a' + 'A' : ascii == '?' ? ' ' : '?');
  }
  return osd->blank;
}

void osdsm_send(osdkit_small* osd, osdsm_address at, osdsm_cell cell) {
  if (osd->state == NOT_STARTED) return;
  const uint16_t content = cell / STYLES;
  osdkit_small_glyph glyph =
      content < RAW ? spell(osd, (char)content) : (uint16_t)(content - RAW);
  /* It was drawn before the chip turned out to have one page. */
  if (glyph >= osd->glyphs) glyph = osd->blank;
  FLASH_WORD(osd->chip->send_glyph)(osd, at, glyph, cell % STYLES);
}

/* The chip's own clear writes glyph 00, or on some clones nothing. */
static void blank_chip(osdkit_small* osd) {
  for (osdsm_address at = 0; at != CELLS; ++at) osdsm_send(osd, at, EMPTY);
}

void osdsm_repaint(osdkit_small* osd) {
  osd->redraw = true;
  if (osd->screen) {
    memset(osd->screen->changed, UINT8_MAX, sizeof osd->screen->changed);
  } else {
    blank_chip(osd);
  }
}

void osdkit_small_init(osdkit_small* osd, const osdkit_small_port* port,
                       const osdkit_small_chip* chip) {
  static const struct osdkit_small_canvas kChip OSDKIT_SMALL_FLASH = {
      osdsm_send, blank_chip, NULL};
  memset(osd, 0, sizeof *osd);
  osd->port = port;
  osd->chip = chip;
  osd->canvas = &kChip;
  osd->visible = true;
  osd->blink_rate = OSDKIT_SMALL_BLINK_MEDIUM;
  FLASH_WORD(chip->init)(osd);
}

static osdkit_small_status serve(osdkit_small* osd, bool tick) {
  FLASH_WORD(osd->chip->check)(osd, tick);
  if (osd->state == NOT_STARTED) return OSDKIT_SMALL_NO_CHIP;
  if (osd->screen) FLASH_WORD(osd->canvas->flush)(osd);
  /* Last, so that the overlay goes on over the right cells. */
  if (osd->settings_due) FLASH_WORD(osd->chip->send_settings)(osd);
  osd->settings_due = false;
  return osd->state == RUNNING ? OSDKIT_SMALL_OK : OSDKIT_SMALL_NO_CHIP;
}

/* No chip's power-on is longer. The second try is for one that seems busy. */
osdkit_small_status osdkit_small_begin(osdkit_small* osd) {
  osd->state = NOT_STARTED;
  for (uint8_t tries = 2; tries != 0; --tries) {
    osdsm_delay(osd, OSDKIT_CLONE_POWER_ON_WAIT_US);
    if (serve(osd, true) == OSDKIT_SMALL_OK) return OSDKIT_SMALL_OK;
  }
  /* The next tick may come at once. */
  osd->last_status = 0;
  return OSDKIT_SMALL_NO_CHIP;
}

osdkit_small_status osdkit_small_update(osdkit_small* osd, uint16_t now_ms) {
  while (osd->healed != (uint8_t)(now_ms / TICK_MS)) {
    const uint8_t turn = osd->healed++ % TURNS;
    if (turn == TURNS - 1) osd->settings_due = true;
    if (osd->screen && turn < sizeof osd->screen->changed) {
      osd->screen->changed[turn] = UINT8_MAX;
    }
  }
  const bool tick = (uint16_t)(now_ms - osd->tick_ms) >= TICK_MS;
  if (tick) osd->tick_ms = now_ms;
  return serve(osd, tick);
}

void osdkit_small_clear(osdkit_small* osd) {
  FLASH_WORD(osd->canvas->clear)(osd);
}

OUT_OF_LINE static void place(osdkit_small* osd, uint8_t row, uint8_t col,
                              uint16_t content, osdkit_small_style style) {
  if (row >= osd->rows || col >= osd->cols) return;
  const osdsm_address at = (osdsm_address)(row * MOST_COLS + col);
  const osdsm_cell cell = (osdsm_cell)(content * STYLES | style % STYLES);
  FLASH_WORD(osd->canvas->draw)(osd, at, cell);
}

osdkit_small_status osdkit_small_print(osdkit_small* osd, uint8_t row,
                                       uint8_t col, const char* text,
                                       osdkit_small_style style) {
  for (; *text != '\0' && col < MOST_COLS; ++col) {
    uint8_t ascii = (uint8_t)*text++;
    if (ascii >= RAW) {
      ascii = '?';
      /* The rest of a character of UTF-8. */
      while ((*text & 0xC0) == 0x80) ++text;
    }
    place(osd, row, col, ascii, style);
  }
  return osd->charset ? OSDKIT_SMALL_OK : OSDKIT_SMALL_UNKNOWN_FONT;
}

osdkit_small_status osdkit_small_put(osdkit_small* osd, uint8_t row,
                                     uint8_t col, osdkit_small_glyph glyph,
                                     osdkit_small_style style) {
  if (glyph >= osd->glyphs) return OSDKIT_SMALL_NO_SUCH_GLYPH;
  place(osd, row, col, (uint16_t)(RAW + glyph), style);
  return OSDKIT_SMALL_OK;
}

void osdkit_small_set_charset(osdkit_small* osd,
                              const osdkit_small_charset* charset) {
  osd->charset_named = true;
  if (charset == osd->charset) return;
  osd->charset = charset;
  osdsm_repaint(osd);
}

/* Whether a setting may take the value. If so, the settings will be sent. */
static bool takes(osdkit_small* osd, const osdsm_limits* limits, int value) {
  if (value < FLASH_WORD(limits->least)) return false;
  if (value > FLASH_WORD(limits->most)) return false;
  return osd->settings_due = true;
}

osdkit_small_status osdkit_small_set_offset(osdkit_small* osd, int right,
                                            int down) {
  if (!takes(osd, &osd->chip->right, right)) return OSDKIT_SMALL_OUT_OF_RANGE;
  if (!takes(osd, &osd->chip->down, down)) return OSDKIT_SMALL_OUT_OF_RANGE;
  osd->right = (int16_t)right;
  osd->down = (int16_t)down;
  return OSDKIT_SMALL_OK;
}

osdkit_small_status osdkit_small_set_brightness(osdkit_small* osd, int white) {
  if (!takes(osd, &osd->chip->white, white)) return OSDKIT_SMALL_OUT_OF_RANGE;
  osd->white_percent = (uint8_t)white;
  return OSDKIT_SMALL_OK;
}

osdkit_small_status osdkit_small_set_blink_rate(osdkit_small* osd,
                                                osdkit_small_blink_rate rate) {
  if ((unsigned)rate > OSDKIT_SMALL_BLINK_SLOW)
    return OSDKIT_SMALL_OUT_OF_RANGE;
  osd->blink_rate = (uint8_t)rate;
  osd->settings_due = true;
  return OSDKIT_SMALL_OK;
}

void osdkit_small_set_visible(osdkit_small* osd, bool visible) {
  osd->visible = visible;
  osd->settings_due = true;
}
