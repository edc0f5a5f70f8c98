/* The plain C headers. Only ever add to this file; see promise.h. */

#include "osdkit_shim.h"
#include "osdkit_timings.h"

/* C99 has no static assertion. */
typedef char chips_keep_their_numbers[OSDKIT_SHIM_ANY_CHIP == 0 &&
                                              OSDKIT_SHIM_AT7456E == 1 &&
                                              OSDKIT_SHIM_DP7456 == 2
                                          ? 1
                                          : -1];

const uint32_t api_timings[] = {
    OSDKIT_CLONE_POWER_ON_WAIT_US,   OSDKIT_CLONE_RESET_WAIT_US,
    OSDKIT_CLONE_CLEAR_WAIT_US,      OSDKIT_CLONE_DISPLAY_OFF_WAIT_US,
    OSDKIT_CLONE_DISPLAY_ON_WAIT_US, OSDKIT_CLONE_STORE_WAIT_US,
    OSDKIT_CLONE_LOAD_WAIT_US,       OSDKIT_AT7456E_STORE_SHORTEST_US,
    OSDKIT_AT7456E_STORE_BUSY_US,    OSDKIT_DP7456_STORE_BUSY_US,
    OSDKIT_MAX7456_POWER_ON_WAIT_US, OSDKIT_MAX7456_RESET_WAIT_US,
    OSDKIT_MAX7456_CLEAR_WAIT_US,    OSDKIT_MAX7456_STORE_BUSY_US,
    OSDKIT_MAX7456_STORE_WAIT_US,    OSDKIT_MAX7456_LOAD_WAIT_US,
    OSDKIT_LONGEST_FIELD_US,
};

const uint32_t api_reset_pulse = OSDKIT_MAX7456_RESET_PULSE_US;

uint32_t api_use_shim(void (*select_chip)(void*, bool),
                      uint8_t (*transfer)(void*, uint8_t),
                      void (*delay_us)(void*, uint16_t),
                      uint32_t (*now_us)(void*), uint8_t* next,
                      const uint8_t* end) {
  const osdkit_shim_port port = {.select = select_chip,
                                 .transfer = transfer,
                                 .delay_us = delay_us,
                                 .now_us = now_us,
                                 .context = next};
  const osdkit_shim_chip chip = OSDKIT_SHIM_ANY_CHIP;
  osdkit_shim shim;
  osdkit_shim_init(&shim, &port, chip,
                   OSDKIT_SHIM_MASK_AT7456E_BITS |
                       OSDKIT_SHIM_AUTO_BLACK_LEVEL | OSDKIT_SHIM_CHIP_IS_IDLE);
  osdkit_shim_note_reset(&shim);
  osdkit_shim_select(&shim);
  const uint8_t reply = osdkit_shim_transfer(&shim, 0);
  osdkit_shim_deselect(&shim);
  *osdkit_shim_begin_buffer(&shim, next, end) = reply;
  osdkit_shim_end_buffer(&shim, reply);

  const osdkit_shim_counters counters = shim.counters;
  return counters.waited_us + counters.waits + counters.masked_bytes +
         counters.black_level_writes;
}
