/* The 7456 family, with the waits that suit any of its chips. docs/quirks.md
 * has the reasons for what the datasheet's procedures do not show. */

#include "small.h"

/* Registers and bits, in the datasheet's names. */
/* clang-format off */
enum {
  VM0 = 0x00, VM1 = 0x01, HOS = 0x02, VOS = 0x03, DMM = 0x04, DMAH = 0x05,
  DMAL = 0x06, DMDI = 0x07, CMM = 0x08, CMAH = 0x09, CMAL = 0x0A, CMDI = 0x0B,
  OSDM = 0x0C, RB0 = 0x10, OSDBL = 0x6C, READ = 0x80, STAT = 0xA0, CMDO = 0xC0,
  VM0_PAL = 0x40, VM0_DONT_CARE = 0x10, VM0_ENABLE = 0x08, VM0_RESET = 0x02,
  VM1_FAST = 0x44, VM1_MEDIUM = 0x47, VM1_SLOW = 0x4F, OSDM_DEFAULT = 0x1B,
  HOS_DEFAULT = 0x20, VOS_DEFAULT = 0x10, OSDBL_MANUAL = 0x10,
  DMM_8_BIT = 0x40, DMM_BLINK = 0x10, DMM_INVERT = 0x08, DMAH_ATTRIBUTE = 0x02,
  ATTRIBUTE_CA8 = 0x10, CMM_STORE = 0xA0, CMM_LOAD = 0x50, CMAL_CA8 = 0x40,
  STAT_BUSY = 0x60, STAT_NO_VSYNC = 0x10, STAT_NO_SYNC = 0x04, STAT_PAL = 0x01,
  ESCAPE = 0xFF, FLOATING = 0xFF, TRANSPARENT = 0x55
};
/* clang-format on */
enum { PAL_ROWS = 16, NTSC_ROWS = 13, POLLS = 200, POLL_US = 200, STORES = 4 };

static uint8_t exchange(osdkit_small* osd, uint8_t address, uint8_t value) {
  osdsm_transfer(osd, address);
  return osdsm_transfer(osd, value);
}

static uint8_t send(osdkit_small* osd, uint8_t address, uint8_t value) {
  osdsm_select(osd, true);
  value = exchange(osd, address, value);
  osdsm_select(osd, false);
  return value;
}

OUT_OF_LINE static uint8_t ask(osdkit_small* osd, uint8_t address) {
  return send(osd, address | READ, ESCAPE);
}

/* Never 00, which a chip that was reset has. */
static void set_mode(osdkit_small* osd, bool visible) {
  osd->vm0 = visible ? VM0_ENABLE : VM0_DONT_CARE;
  if (osd->rows == PAL_ROWS) osd->vm0 |= VM0_PAL;
  send(osd, VM0, osd->vm0);
  osdsm_delay(osd, OSDKIT_CLONE_DISPLAY_OFF_WAIT_US);
}

static bool is_idle(osdkit_small* osd) {
  return (ask(osd, STAT) & STAT_BUSY) == osd->stuck_flags;
}

/* A write to VM0 would hide a reset, so this comes before each. It looks twice,
 * as noise must not cost the picture. */
static bool still_runs(osdkit_small* osd) {
  if (osd->state != RUNNING) return false;
  for (uint8_t looks = 2; looks != 0; --looks) {
    if (is_idle(osd) && ask(osd, VM0) == osd->vm0) return true;
  }
  osd->state = SILENT;
  osd->last_status = 0;
  return false;
}

/* Some clones are slower than the fixed wait, and some never say so. */
static void run_command(osdkit_small* osd, uint8_t command, uint16_t wait_us) {
  send(osd, CMM, command);
  osdsm_delay(osd, wait_us);
  for (uint8_t n = POLLS; n != 0 && !is_idle(osd); --n)
    osdsm_delay(osd, POLL_US);
}

static uint8_t page_of(osdkit_small_glyph glyph) {
  return glyph & PAGE ? CMAL_CA8 : 0;
}

void osdsm_load(osdkit_small* osd, osdkit_small_glyph glyph) {
  send(osd, CMAH, (uint8_t)glyph);
  send(osd, CMAL, page_of(glyph));
  run_command(osd, CMM_LOAD, OSDKIT_CLONE_LOAD_WAIT_US);
}

uint8_t osdsm_loaded_byte(osdkit_small* osd, uint8_t index) {
  osdsm_select(osd, true);
  exchange(osd, CMAL, index);
  const uint8_t byte = exchange(osd, CMDO, ESCAPE);
  osdsm_select(osd, false);
  return byte;
}

static bool find_blank(osdkit_small* osd, osdkit_small_glyph except) {
  uint8_t glyph = 0;
  do {
    if (glyph == except) continue;
    osdsm_load(osd, glyph);
    uint8_t at = 0;
    while ((osdsm_loaded_byte(osd, at) & TRANSPARENT) == TRANSPARENT) {
      if (++at < OSDKIT_SMALL_GLYPH_BYTES) continue;
      osd->blank = glyph;
      return true;
    }
  } while (++glyph != 0);
  return false;
}

/* Some NTSC sources set neither bit, and without sync they say nothing. */
static void set_standard(osdkit_small* osd, uint8_t status) {
  const uint8_t rows = status & STAT_PAL ? PAL_ROWS : NTSC_ROWS;
  if (rows == osd->rows || (status & STAT_NO_SYNC)) return;
  osd->rows = rows;
  osd->settings_due = osd->redraw = true;
}

/* Only an AT7456E keeps CMAL[6]. */
static void start(osdkit_small* osd) {
  send(osd, VM0, VM0_RESET);
  osdsm_delay(osd, OSDKIT_UNPOLLED_RESET_WAIT_US);
  if (ask(osd, VM0) != 0) return;
  set_mode(osd, false);
  send(osd, CMAL, CMAL_CA8);
  osd->glyphs = ask(osd, CMAL) == CMAL_CA8 ? 2 * PAGE : PAGE;
  osd->state = RUNNING;
  osd->survey_due = true;
}

/* The host may have restarted in a run or a fast glyph load. */
static void escape(osdkit_small* osd) {
  for (uint8_t n = OSDKIT_SMALL_GLYPH_BYTES; n != 0; --n) {
    osdsm_select(osd, true);
    osdsm_transfer(osd, ESCAPE);
    osdsm_select(osd, false);
  }
}

static void survey(osdkit_small* osd) {
  osd->survey_due = false;
  osd->settings_due = true;
  find_blank(osd, NO_GLYPH);
  if (!osd->charset_named) osd->charset = osdsm_find_order(osd);
  osdsm_repaint(osd);
}

/* During power-on only STAT may be read. Without a chip it is all 0 or 1. */
static void check(osdkit_small* osd, bool tick) {
  if (!still_runs(osd) && tick) escape(osd);
  uint8_t status = ask(osd, STAT);
  if (status == FLOATING) status = 0;
  /* A standard is believed, and a flag is stuck, once two ticks agree on it. */
  uint8_t doubted = UINT8_MAX;
  if (tick && (status & (STAT_BUSY | STAT_NO_SYNC)) != STAT_NO_SYNC) {
    doubted = status ^ osd->last_status;
    osd->last_status = status;
  }
  if (osd->state != RUNNING && status != 0) {
    osd->state = NOT_STARTED;
    osd->stuck_flags = status & STAT_BUSY;
    if (osd->stuck_flags & doubted) return;
    start(osd);
    doubted = 0;
  }
  if (osd->state != RUNNING) return;
  if (!osd->standard_named && !(doubted & STAT_PAL)) set_standard(osd, status);
  if (osd->survey_due) survey(osd);
}

static void send_settings(osdkit_small* osd) {
  static const uint8_t kVm1[] OSDKIT_SMALL_FLASH = {VM1_FAST, VM1_MEDIUM,
                                                    VM1_SLOW};
  send(osd, VM1, FLASH_BYTE(kVm1[osd->blink_rate]));
  send(osd, HOS, (uint8_t)(HOS_DEFAULT + osd->right));
  send(osd, VOS, (uint8_t)(VOS_DEFAULT + osd->down));
  send(osd, OSDM, OSDM_DEFAULT);
  /* The steps are 120, 100, 90 and 80%. */
  const uint8_t white = osd->white_percent;
  const uint8_t step = white >= 110 ? 0 : white >= 95 ? 1 : white >= 85 ? 2 : 3;
  for (uint8_t rb = RB0; rb != RB0 + PAL_ROWS; ++rb) send(osd, rb, step);
  /* Its other bits are a factory trim, which a misreading would spoil. */
  const uint8_t level = ask(osd, OSDBL);
  if (level != FLOATING && (level & OSDBL_MANUAL) && level == ask(osd, OSDBL)) {
    send(osd, OSDBL, level ^ OSDBL_MANUAL);
  }
  still_runs(osd);
  set_mode(osd, osd->visible);
}

static void write_cell(osdkit_small* osd, osdsm_address at, uint8_t value) {
  exchange(osd, DMAH, (uint8_t)(at >> 8));
  exchange(osd, DMAL, (uint8_t)at);
  exchange(osd, DMDI, value);
}

/* It relies on no earlier write, so any cell that is sent comes out right. */
static void send_glyph(osdkit_small* osd, osdsm_address at,
                       osdkit_small_glyph glyph, osdkit_small_style style) {
  uint8_t mode = style & OSDKIT_SMALL_BLINK ? DMM_BLINK : 0;
  if (style & OSDKIT_SMALL_INVERT) mode |= DMM_INVERT;
  osdsm_select(osd, true);
  exchange(osd, DMM, glyph < PAGE ? mode : DMM_8_BIT);
  write_cell(osd, at, (uint8_t)glyph);
  if (glyph >= PAGE) {
    const uint8_t attributes = (uint8_t)(mode << 2 | ATTRIBUTE_CA8);
    write_cell(osd, at | DMAH_ATTRIBUTE << 8, attributes);
  }
  osdsm_select(osd, false);
}

static void init(osdkit_small* osd) {
  osd->rows = PAL_ROWS;
  osd->cols = MOST_COLS;
  osd->glyphs = 2 * PAGE;
  osd->charset = &osdkit_small_factory_charset;
  osd->white_percent = 100;
}

const osdkit_small_chip osdkit_small_7456 OSDKIT_SMALL_FLASH = {
    init, check, send_settings, send_glyph, {-32, 31}, {-16, 15}, {80, 120}};

/* Puts the bitmap into the shadow RAM, and says whether the glyph differs. */
static bool stage(osdkit_small* osd, osdkit_small_glyph glyph,
                  const uint8_t* bitmap, osdkit_small_memory where) {
  const uint8_t page = page_of(glyph);
  bool differs = false;
  osdsm_load(osd, glyph);
  for (uint8_t at = 0; at != OSDKIT_SMALL_GLYPH_BYTES; ++at, ++bitmap) {
    const uint8_t byte =
        where == OSDKIT_SMALL_IN_RAM ? *bitmap : FLASH_BYTE(*bitmap);
    if (osdsm_loaded_byte(osd, at | page) == byte) continue;
    send(osd, CMDI, byte);
    differs = true;
  }
  return differs;
}

/* Noise or a reset would send a store to another glyph. Each read carries the
 * wanted value, in case noise makes a write of it. */
static bool is_addressed(osdkit_small* osd, osdkit_small_glyph glyph) {
  const uint8_t code = (uint8_t)glyph, page = page_of(glyph);
  return (send(osd, CMAL | READ, page) & CMAL_CA8) == page &&
         send(osd, CMAH | READ, code) == code;
}

osdkit_small_status osdkit_small_store(osdkit_small* osd,
                                       osdkit_small_glyph glyph,
                                       const uint8_t* bitmap,
                                       osdkit_small_memory where) {
  if (osd->glyphs < PAGE) return OSDKIT_SMALL_FONT_IS_ROM;
  if (glyph >= osd->glyphs) return OSDKIT_SMALL_NO_SUCH_GLYPH;
  for (uint8_t left = STORES; still_runs(osd); --left) {
    set_mode(osd, false);
    osd->settings_due = true;
    if (!stage(osd, glyph, bitmap, where)) return OSDKIT_SMALL_OK;
    if (left == 0) return OSDKIT_SMALL_VERIFY_FAILED;
    if (glyph == osd->blank) {
      if (!find_blank(osd, glyph)) return OSDKIT_SMALL_LAST_BLANK_GLYPH;
    } else if (is_addressed(osd, glyph)) {
      /* A MAX7456's store is the slowest. */
      run_command(osd, CMM_STORE, OSDKIT_MAX7456_STORE_WAIT_US);
    }
    osd->survey_due = true;
  }
  return OSDKIT_SMALL_NO_CHIP;
}

osdkit_small_status osdkit_small_set_standard(osdkit_small* osd,
                                              osdkit_small_standard standard) {
  if (osd->glyphs < PAGE) return OSDKIT_SMALL_UNSUPPORTED;
  if ((unsigned)standard > OSDKIT_SMALL_STANDARD_NTSC) {
    return OSDKIT_SMALL_OUT_OF_RANGE;
  }
  osd->standard_named = standard != OSDKIT_SMALL_STANDARD_AUTO;
  if (standard == OSDKIT_SMALL_STANDARD_PAL) set_standard(osd, STAT_PAL);
  if (standard == OSDKIT_SMALL_STANDARD_NTSC) set_standard(osd, 0);
  return OSDKIT_SMALL_OK;
}

osdkit_small_status osdkit_small_read_vsync(osdkit_small* osd, bool* in_vsync) {
  if (osd->glyphs < PAGE) return OSDKIT_SMALL_UNSUPPORTED;
  if (osd->state != RUNNING) return OSDKIT_SMALL_NO_CHIP;
  *in_vsync = !(ask(osd, STAT) & STAT_NO_VSYNC);
  return OSDKIT_SMALL_OK;
}
