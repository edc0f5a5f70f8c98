/* The MAX7456 timing shim: lets an unchanged MAX7456 driver run an AT7456E or a
 * DP7456. It sits in the driver's SPI glue, follows the bytes, and holds back
 * only an access that would reach the chip while it is still busy.
 *
 * C99 or C++11, with no heap and no globals. To use it without CMake, copy this
 * file, osdkit_shim.c and osdkit_timings.h. Use a shim from one context at a
 * time, and pass it everything that is sent to its chip.
 */

#ifndef OSDKIT_SHIM_H
#define OSDKIT_SHIM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The board's own functions. Zero the struct, then set what you have. */
typedef struct osdkit_shim_port {
  /* Drives chip select: low if `selected`. */
  void (*select)(void* context, bool selected);
  /* Clocks one byte out, waits until it has gone, and returns the byte that
   * came in. Without MISO it must return 0xFF, which no poll takes for ready.
   */
  uint8_t (*transfer)(void* context, uint8_t byte);
  /* Waits at least `us` microseconds, which can be up to 50,000. */
  void (*delay_us)(void* context, uint16_t us);
  /* Optional: a microsecond counter that wraps at 2^32, in steps of at most
   * 4 us. With it, time that the driver has spent is taken off each wait. */
  uint32_t (*now_us)(void* context);
  /* Passed to the functions above. */
  void* context;
} osdkit_shim_port;

/* The chip on the board. The two clones ask for the same waits. */
typedef enum osdkit_shim_chip {
  /* Whichever is fitted, a MAX7456 with its slower glyph store included. */
  OSDKIT_SHIM_ANY_CHIP = 0,
  OSDKIT_SHIM_AT7456E = 1,
  OSDKIT_SHIM_DP7456 = 2
} osdkit_shim_chip;

/* Options, to be combined with `|`. */
enum {
  /* Clears the bits that mean nothing on a MAX7456 but do on an AT7456E:
   * VM0[7], DMM[7], CMAL[6] and bit 4 of an attribute byte. Not for a driver
   * that uses glyphs 256 to 511. */
  OSDKIT_SHIM_MASK_AT7456E_BITS = 1 << 2,
  /* Turns on automatic black level, keeping the factory trim, after each select
   * that turns the display on. Needs MISO. */
  OSDKIT_SHIM_AUTO_BLACK_LEVEL = 1 << 4,
  /* The chip is known to be up and idle with its display off, so the power-on
   * wait is left out. */
  OSDKIT_SHIM_CHIP_IS_IDLE = 1 << 5
};

/* What the shim has done since osdkit_shim_init(). Each count wraps. */
typedef struct osdkit_shim_counters {
  uint32_t waited_us;
  uint16_t waits;
  /* Bytes that OSDKIT_SHIM_MASK_AT7456E_BITS changed. */
  uint8_t masked_bytes;
  /* Times that OSDKIT_SHIM_AUTO_BLACK_LEVEL found the control off. */
  uint8_t black_level_writes;
} osdkit_shim_counters;

/* One chip's shim. Read or zero `counters` at will; the rest is private. */
typedef struct osdkit_shim {
  osdkit_shim_port port;
  osdkit_shim_counters counters;
  /* How long after `lap_start_us` STAT[5] and DMM[2] may still be set. */
  uint32_t lap_start_us;
  uint16_t character_busy_us;
  uint16_t display_busy_us;
  uint8_t setup;
  uint8_t state;
  /* The registers of these names, as last written. */
  uint8_t dmm;
  uint8_t dmah;
  /* The register being accessed, and the data bytes that it still takes. */
  uint8_t address;
  uint8_t data_left;
} osdkit_shim;

/* Sets `shim` up, and takes this to be the moment of power-on. Copies `port`.
 * Sends nothing and never waits. */
void osdkit_shim_init(osdkit_shim* shim, const osdkit_shim_port* port,
                      osdkit_shim_chip chip, uint8_t options);

/* Call after releasing the chip's RESET pin, or powering it again. Never
 * waits. */
void osdkit_shim_note_reset(osdkit_shim* shim);

/* In place of the driver's three SPI calls. Select waits only after a reset,
 * and transfer only before the first byte of an access that the chip
 * cannot take yet. Deselect never waits. */
void osdkit_shim_select(osdkit_shim* shim);
uint8_t osdkit_shim_transfer(osdkit_shim* shim, uint8_t byte);
void osdkit_shim_deselect(osdkit_shim* shim);

/* For a driver that sends a whole buffer under a chip select of its own, as DMA
 * does. Waits until the bytes from `next` on can go, masks them in place, and
 * returns where to cut: past `next`, unless that is `end`. Send the piece under
 * one select, call osdkit_shim_end_buffer(), and go on from the cut.
 *
 * It cuts only after an access that makes the chip busy, and never inside an
 * auto-increment run, so it cannot space two accesses within one run. These two
 * calls use the port's `select` and `transfer` only for
 * OSDKIT_SHIM_AUTO_BLACK_LEVEL. */
uint8_t* osdkit_shim_begin_buffer(osdkit_shim* shim, uint8_t* next,
                                  const uint8_t* end);

/* Call once chip select has risen, with the last byte that came in, or 0xFF if
 * none was read. Never waits, so a DMA interrupt may call it. */
void osdkit_shim_end_buffer(osdkit_shim* shim, uint8_t last_reply);

#ifdef __cplusplus
}
#endif

#endif /* OSDKIT_SHIM_H */
