#include "overlay.h"

#include "board.h"

static uint32_t now_us(void* context) {
  (void)context;
  return board_micros();
}

static void delay_us(void* context, uint32_t us) {
  (void)context;
  board_delay_us(us);
}

/* The gyro has left the port at its own clock. Tasks never interrupt each
 * other, so the port needs no lock. */
static bool configure(void* context, uint32_t max_hz) {
  (void)context;
  board_spi_set_clock(max_hz);
  return true;
}

static void select_chip(void* context, bool selected) {
  (void)context;
  board_spi_select(BOARD_OSD, selected);
}

static bool transfer(void* context, const uint8_t* tx, uint8_t* rx,
                     size_t size) {
  (void)context;
  board_spi_transfer(tx, rx, size);
  return true;
}

static const osdkit_port port = {
    .now_us = now_us,
    .delay_us = delay_us,
    .select = select_chip,
    .transfer = transfer,
    .configure = configure,
};

static osdkit_storage storage;

osdkit_status overlay_create(osdkit_device** osd) {
  const osdkit_chip* chip;
  osdkit_status status = osdkit_find_chip(board_osd_chip(), &chip);
  if (status != OSDKIT_OK) return status;
  status =
      osdkit_create(&storage, sizeof storage, chip, &port, sizeof port, osd);
  if (status != OSDKIT_OK) return status;

  /* An MS6469 keeps the font in its ROM. */
  status = osdkit_set_font(*osd, &osdkit_ascii_font, sizeof osdkit_ascii_font);
  if (status != OSDKIT_OK && status != OSDKIT_FONT_IS_ROM) return status;
  return osdkit_begin_init(*osd);
}
