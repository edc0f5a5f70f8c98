/* The cure: the same glue, through the shim. */

#include "board.h"
#include "old_driver.h"
#include "osdkit_shim.h"

static osdkit_shim shim;

/* The board's functions, with the context that this board has no use for. */
static void select_chip(void* context, bool selected) {
  (void)context;
  board_select(selected);
}
static uint8_t transfer(void* context, uint8_t byte) {
  (void)context;
  return board_spi(byte);
}
static void delay_us(void* context, uint16_t us) {
  (void)context;
  board_delay_us(us);
}
static uint32_t now_us(void* context) {
  (void)context;
  return board_micros();
}

void spi_init(void) {
  const osdkit_shim_port port = {.select = select_chip,
                                 .transfer = transfer,
                                 .delay_us = delay_us,
                                 .now_us = now_us};
  board_select(false);
  osdkit_shim_init(&shim, &port, OSDKIT_SHIM_ANY_CHIP, 0);
}

void spi_select(void) { osdkit_shim_select(&shim); }
uint8_t spi_transfer(uint8_t byte) { return osdkit_shim_transfer(&shim, byte); }
void spi_deselect(void) { osdkit_shim_deselect(&shim); }
