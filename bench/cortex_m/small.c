/* examples/firmware/one_chip.c on the small driver, for its size. */

#include "c_board.h"
#include "osdkit_small.h"

static uint8_t transfer(void* context, uint8_t byte) {
  board_transfer(context, &byte, &byte, 1);
  return byte;
}

static void delay_us(void* context, uint16_t us) {
  board_delay_us(context, us);
}

static const osdkit_small_port kPort = {
    .select = board_select, .transfer = transfer, .delay_us = delay_us};

static osdkit_small osd;
static osdkit_small_screen screen;

void board_main(void) {
  osdkit_small_init(&osd, &kPort, &osdkit_small_7456);
  osdkit_small_use_screen(&osd, &screen);
  osdkit_small_begin(&osd);
  for (uint16_t now_ms = 0;; now_ms += 20) {
    osdkit_small_clear(&osd);
    osdkit_small_print(&osd, 0, 0, "ARMED", OSDKIT_SMALL_PLAIN);
    osdkit_small_print(&osd, osd.rows - 1, 19, "LOW BATTERY",
                       OSDKIT_SMALL_BLINK);
    board_report((osdkit_status)osdkit_small_update(&osd, now_ms));
    board_delay_us(NULL, 20000);
  }
}
