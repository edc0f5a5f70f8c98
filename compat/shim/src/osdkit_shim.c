#include "osdkit_shim.h"

#include <string.h>

#include "osdkit_timings.h"

/* Registers and bits, in the datasheet's names. */
enum {
  VM0 = 0x00,
  DMM = 0x04,
  DMAH = 0x05,
  DMDI = 0x07,
  CMM = 0x08,
  CMAL = 0x0A,
  OSDBL = 0x6C,
  READ = 0x80,
  STAT = 0xA0,
  DMDO = 0xB0,
  CMDO = 0xC0,
  /* STAT, DMDO, CMDO and CMM's commands ignore their low four bits. */
  HIGH_NIBBLE = 0xF0,
  /* DMM to DMDI, and CMM to CMDI, are blocks of four. */
  BLOCK = 0xFC,

  VM0_RESET = 1 << 1,
  VM0_ENABLE = 1 << 3,
  VM0_SYNC_IN = 1 << 7,
  DMM_AUTO_INCREMENT = 1 << 0,
  DMM_AT_VSYNC = 1 << 1,
  DMM_CLEAR = 1 << 2,
  DMM_8_BIT = 1 << 6,
  DMM_GLYPH_LOAD = 1 << 7,
  DMAH_ATTRIBUTE = 1 << 1,
  ATTRIBUTE_CA8 = 1 << 4,
  END_OF_RUN = 0xFF,
  CMM_LOAD = 0x50,
  CMM_STORE = 0xA0,
  CMAL_CA8 = 1 << 6,
  OSDBL_MANUAL = 1 << 4,
  STAT_CHARACTER_BUSY = 1 << 5
};

/* The bits of `state`. */
enum {
  /* The bytes being sent make the chip busy. */
  JUST_STARTED = 1 << 0,
  /* Every access waits for `display_busy_us`. */
  IN_RESET = 1 << 1,
  /* The clock has not ticked since the chip became busy. */
  IN_FIRST_TICK = 1 << 2,
  DISPLAY_ON = VM0_ENABLE,
  BLACK_LEVEL_DUE = OSDKIT_SHIM_AUTO_BLACK_LEVEL,
  /* The host may have restarted alone, with the display on. */
  DISPLAY_UNKNOWN = 1 << 5,
  STARTED = JUST_STARTED | IN_FIRST_TICK
};

/* What osdkit_shim.h allows of `now_us`. */
enum { LONGEST_TICK_US = 4 };

/* `setup` holds the chip beside the options. */
enum { CHIP_IS_A_CLONE = OSDKIT_SHIM_AT7456E | OSDKIT_SHIM_DP7456 };

/* The shim only just fits 1 KiB on an AVR, with one copy of each helper. After
 * a change, run scripts/avr.sh --size. */
#if defined(__GNUC__)
#define OUT_OF_LINE __attribute__((noinline))
#else
#define OUT_OF_LINE
#endif

static uint8_t in_run(const osdkit_shim* shim) {
  return shim->dmm & DMM_AUTO_INCREMENT;
}

/* The time since the last call; zero without a clock. */
OUT_OF_LINE static uint16_t lap(osdkit_shim* shim) {
  if (!shim->port.now_us) return 0;
  const uint32_t now = shim->port.now_us(shim->port.context);
  const uint32_t last = shim->lap_start_us;
  shim->lap_start_us = now;
  const uint32_t passed = now - last;
  return (uint16_t)(passed >> 16) ? UINT16_MAX : (uint16_t)passed;
}

static uint16_t less_by(uint16_t us, uint16_t passed_us) {
  if (us < passed_us) us = passed_us;
  return (uint16_t)(us - passed_us);
}

/* How long the current access must wait, for one memory at a time. */
static uint16_t time_to_wait(const osdkit_shim* shim) {
  const uint8_t address = shim->address;
  const uint8_t block = address & BLOCK;
  const uint8_t group = address & HIGH_NIBBLE;
  if (shim->character_busy_us != 0 &&
      (address == VM0 || block == CMM || group == CMDO)) {
    return shim->character_busy_us;
  }
  if (address == VM0 || block == DMM || group == DMDO ||
      (shim->state & IN_RESET)) {
    return shim->display_busy_us;
  }
  return 0;
}

OUT_OF_LINE static void wait_for_chip(osdkit_shim* shim) {
  uint16_t us = lap(shim);
  if (us != 0) {
    /* The tick in which the chip became busy may have been almost over. */
    if (shim->state & IN_FIRST_TICK) us = less_by(us, LONGEST_TICK_US);
    shim->state &= (uint8_t)~IN_FIRST_TICK;
  }
  for (;;) {
    shim->character_busy_us = less_by(shim->character_busy_us, us);
    shim->display_busy_us = less_by(shim->display_busy_us, us);
    us = time_to_wait(shim);
    if (us == 0) return;
    ++shim->counters.waits;
    shim->counters.waited_us += us;
    shim->port.delay_us(shim->port.context, us);
    lap(shim);
  }
}

static void follow_vm0(osdkit_shim* shim, uint8_t value) {
  if (value & VM0_RESET) {
    shim->state = IN_RESET | STARTED;
    shim->dmm = 0;
    shim->dmah = 0;
    shim->display_busy_us = OSDKIT_CLONE_RESET_WAIT_US;
    return;
  }
  const uint8_t display = value & VM0_ENABLE;
  if (!((display ^ shim->state) & (DISPLAY_ON | DISPLAY_UNKNOWN))) return;
  uint8_t state = STARTED;
  uint8_t us = OSDKIT_CLONE_DISPLAY_OFF_WAIT_US;
  if (display) {
    state = STARTED | DISPLAY_ON | BLACK_LEVEL_DUE;
    us = OSDKIT_CLONE_DISPLAY_ON_WAIT_US;
  }
  shim->state = state;
  shim->character_busy_us = us;
}

static void follow_dmm(osdkit_shim* shim, uint8_t value) {
  if (value & DMM_CLEAR) {
    shim->state = (shim->state & (uint8_t)~IN_RESET) | STARTED;
    shim->display_busy_us =
        (value & DMM_AT_VSYNC)
            ? OSDKIT_LONGEST_FIELD_US + OSDKIT_CLONE_CLEAR_WAIT_US
            : OSDKIT_CLONE_CLEAR_WAIT_US;
    value &= (uint8_t)~DMM_AUTO_INCREMENT;
  }
  shim->dmm = value;
}

static void follow_cmm(osdkit_shim* shim, uint8_t value) {
  if (shim->state & DISPLAY_ON) return; /* The chip ignores the command. */
  const uint8_t command = value & HIGH_NIBBLE;
  uint16_t us = OSDKIT_CLONE_LOAD_WAIT_US;
  if (command != CMM_LOAD) {
    if (command != CMM_STORE) return;
    us = (shim->setup & CHIP_IS_A_CLONE) ? OSDKIT_CLONE_STORE_WAIT_US
                                         : OSDKIT_MAX7456_STORE_WAIT_US;
  }
  shim->character_busy_us = us;
  shim->state |= STARTED;
}

static uint8_t follow_dmdi(osdkit_shim* shim, uint8_t value) {
  const uint8_t mode = shim->dmm;
  if (value == END_OF_RUN && (mode & DMM_AUTO_INCREMENT)) {
    shim->dmm = mode & (uint8_t)~DMM_AUTO_INCREMENT;
    shim->data_left = 0;
    return 0;
  }
  return (mode & DMM_8_BIT) && (shim->dmah & DMAH_ATTRIBUTE) ? ATTRIBUTE_CA8
                                                             : 0;
}

/* Returns the bits of this data byte that only an AT7456E heeds. */
static uint8_t follow_data(osdkit_shim* shim, uint8_t value) {
  const uint8_t address = shim->address;
  if (address == VM0) {
    follow_vm0(shim, value);
    return VM0_SYNC_IN;
  }
  if (address == DMM) {
    follow_dmm(shim, value);
    return DMM_GLYPH_LOAD;
  }
  if (address == DMDI) return follow_dmdi(shim, value);
  if (address == CMM) {
    follow_cmm(shim, value);
  } else if (address == DMAH) {
    shim->dmah = value;
  }
  return address == CMAL ? CMAL_CA8 : 0;
}

/* Waits until `byte` can be sent, and returns what to send in its place. */
OUT_OF_LINE static uint8_t follow(osdkit_shim* shim, uint8_t byte) {
  if (shim->data_left == 0) {
    shim->address = byte;
    shim->data_left = 1;
    if ((byte & HIGH_NIBBLE) == DMDO && !(shim->dmm & DMM_8_BIT)) {
      shim->data_left = 2;
    }
    wait_for_chip(shim);
    return byte;
  }
  --shim->data_left;
  const uint8_t stray = byte & follow_data(shim, byte);
  if (stray && (shim->setup & OSDKIT_SHIM_MASK_AT7456E_BITS)) {
    ++shim->counters.masked_bytes;
    byte ^= stray;
  }
  return byte;
}

/* Starts the clock on what was just sent, or learns from the driver's poll.
 * Reads do not work during a run. Returns `reply`. */
OUT_OF_LINE static uint8_t finish(osdkit_shim* shim, uint8_t reply) {
  if (shim->state & JUST_STARTED) {
    lap(shim);
  } else if (!(shim->data_left | in_run(shim))) {
    if ((shim->address & HIGH_NIBBLE) == STAT &&
        !(reply & STAT_CHARACTER_BUSY)) {
      shim->character_busy_us = 0;
    }
    if (shim->address == (DMM | READ) && !(reply & DMM_CLEAR)) {
      shim->display_busy_us = 0;
    }
  }
  return reply;
}

static void drive_select(osdkit_shim* shim, bool selected) {
  shim->port.select(shim->port.context, selected);
}

static void turn_on_auto_black_level(osdkit_shim* shim) {
  osdkit_shim_select(shim);
  osdkit_shim_transfer(shim, OSDBL | READ);
  const uint8_t value = osdkit_shim_transfer(shim, 0);
  /* Anything else is already right, or is no answer from the chip. */
  if ((value & HIGH_NIBBLE) == OSDBL_MANUAL) {
    ++shim->counters.black_level_writes;
    osdkit_shim_transfer(shim, OSDBL);
    osdkit_shim_transfer(shim, value & (uint8_t)~OSDBL_MANUAL);
  }
  drive_select(shim, false);
}

void osdkit_shim_init(osdkit_shim* shim, const osdkit_shim_port* port,
                      osdkit_shim_chip chip, uint8_t options) {
  memset(shim, 0, sizeof *shim);
  shim->port = *port;
  shim->setup = (uint8_t)(chip | options);
  if (!(options & OSDKIT_SHIM_CHIP_IS_IDLE)) osdkit_shim_note_reset(shim);
}

OUT_OF_LINE void osdkit_shim_note_reset(osdkit_shim* shim) {
  shim->state = IN_RESET | IN_FIRST_TICK | DISPLAY_UNKNOWN;
  shim->dmm = 0;
  shim->dmah = 0;
  shim->data_left = 0;
  shim->display_busy_us = OSDKIT_CLONE_POWER_ON_WAIT_US;
  lap(shim);
}

void osdkit_shim_select(osdkit_shim* shim) {
  if (shim->state & IN_RESET) wait_for_chip(shim);
  drive_select(shim, true);
}

uint8_t osdkit_shim_transfer(osdkit_shim* shim, uint8_t byte) {
  shim->state &= (uint8_t)~JUST_STARTED;
  byte = follow(shim, byte);
  return finish(shim, shim->port.transfer(shim->port.context, byte));
}

void osdkit_shim_deselect(osdkit_shim* shim) {
  drive_select(shim, false);
  /* The chip may latch the last access only now, so its time starts again. */
  osdkit_shim_end_buffer(shim, UINT8_MAX);
}

uint8_t* osdkit_shim_begin_buffer(osdkit_shim* shim, uint8_t* next,
                                  const uint8_t* end) {
  while (next != end && (in_run(shim) || !(shim->state & JUST_STARTED))) {
    *next = follow(shim, *next);
    ++next;
  }
  return next;
}

OUT_OF_LINE void osdkit_shim_end_buffer(osdkit_shim* shim, uint8_t last_reply) {
  finish(shim, last_reply);
  /* A select that opens in a run has no address byte. */
  shim->data_left = in_run(shim) ? UINT8_MAX : 0;
  if (shim->data_left == 0 && (shim->state & shim->setup & BLACK_LEVEL_DUE)) {
    shim->state &= (uint8_t)~BLACK_LEVEL_DUE;
    turn_on_auto_black_level(shim);
  }
  shim->address = DMDI;
  shim->state &= (uint8_t)~JUST_STARTED;
}
