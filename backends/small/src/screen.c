/* The screen buffer: twelve bits a cell, which is what 800 bytes allow. */

#include "small.h"

/* A clear adds STALE to each cell, and drawing the same again takes it off with
 * nothing to send. Glyphs of the second page would overflow, and are emptied.
 */
enum { SECOND_PAGE = (RAW + PAGE) * STYLES, STALE = (RAW + NO_GLYPH) * STYLES };

static osdsm_cell get(const osdkit_small_screen* screen, osdsm_address at) {
  uint8_t high = screen->high[at / 2];
  if (at % 2) high >>= 4;
  return (osdsm_cell)((high & 0x0F) << 8 | screen->low[at]);
}

static void draw(osdkit_small* osd, osdsm_address at, osdsm_cell cell) {
  osdkit_small_screen* screen = osd->screen;
  const osdsm_cell old = get(screen, at);
  if (old == cell) return;
  const uint8_t pair = (uint8_t)(at / 2), flips = (uint8_t)((old ^ cell) >> 8);
  screen->low[at] = (uint8_t)cell;
  screen->high[pair] ^= (uint8_t)(at % 2 ? flips << 4 : flips);
  if (cell >= STALE || old == cell + STALE) return;
  screen->changed[pair / 8] |= (uint8_t)(1 << pair % 8);
}

static void clear(osdkit_small* osd) {
  osd->screen->cleared = true;
  for (osdsm_address at = 0; at != CELLS; ++at) {
    const osdsm_cell cell = get(osd->screen, at);
    if (cell == EMPTY || cell >= STALE) continue;
    draw(osd, at, cell < SECOND_PAGE ? (osdsm_cell)(cell + STALE) : EMPTY);
  }
}

static void flush(osdkit_small* osd) {
  uint8_t changed = 0;
  for (osdsm_address at = 0; at != CELLS; ++at) {
    if (at % 2 == 0) changed >>= 1;
    if (at % 16 == 0) changed = osd->screen->changed[at / 16];
    if (changed == 0 && !osd->screen->cleared) {
      at |= 15; /* Nothing is left of these sixteen cells. */
      continue;
    }
    osdsm_cell cell = get(osd->screen, at);
    if (cell < STALE && (changed & 1) == 0) continue;
    if (cell >= STALE) draw(osd, at, cell = EMPTY);
    osdsm_send(osd, at, cell);
  }
  osd->screen->cleared = false;
  memset(osd->screen->changed, 0, sizeof osd->screen->changed);
}

void osdkit_small_use_screen(osdkit_small* osd, osdkit_small_screen* screen) {
  static const struct osdkit_small_canvas kScreen OSDKIT_SMALL_FLASH = {
      draw, clear, flush};
  osd->canvas = &kScreen;
  osd->screen = memset(screen, 0, sizeof *screen);
}
