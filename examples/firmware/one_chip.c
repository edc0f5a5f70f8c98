/* one_chip.cc in C: start, print, flush. */

#include "c_board.h"
#include "osdkit_c.h"

static const osdkit_port port = {
    .now_us = board_now_us,
    .delay_us = board_delay_us,
    .select = board_select,
    .transfer = board_transfer,
    .configure = board_set_spi_clock,
};

static osdkit_storage storage;

void board_main(void) {
  osdkit_device* osd;
  board_report(osdkit_create(&storage, sizeof storage, &osdkit_at7456e, &port,
                             sizeof port, &osd));
  board_report(osdkit_init(osd));
  for (;;) {
    osdkit_clear(osd);
    osdkit_print(osd, osdkit_cell(0, 0), "ARMED", OSDKIT_PLAIN);
    osdkit_print(osd, osdkit_anchored(OSDKIT_BOTTOM_RIGHT, 0, 0), "LOW BATTERY",
                 OSDKIT_BLINK);
    /* This also restores a chip that has lost power. */
    board_report(osdkit_flush(osd));
    board_delay_us(NULL, 20000);
  }
}
