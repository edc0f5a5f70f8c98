#include "display_port.h"

#include "board.h"

/* The firmware knows its font. */
#define OSDKIT_NO_FONT_GUESS
#include "osdkit_c.h"

static osdkit_storage storage;
static osdkit_device* osd;

static uint32_t now_us(void* context) {
  (void)context;
  return board_micros();
}

static void delay_us(void* context, uint32_t us) {
  (void)context;
  board_delay_us(us);
}

static bool configure(void* context, uint32_t max_hz) {
  (void)context;
  board_spi_set_clock(max_hz);
  return true;
}

/* The board's driver frames each transfer, which is all that a 7456 needs. */
static void select_chip(void* context, bool selected) {
  (void)context;
  (void)selected;
}

static void on_transfer_done(void) { osdkit_transfer_done(&storage, true); }

static osdkit_transfer start_transfer(void* context, const uint8_t* tx,
                                      uint8_t* rx, size_t size) {
  (void)context;
  board_spi_start(BOARD_OSD, tx, rx, size, on_transfer_done);
  return OSDKIT_TRANSFER_RUNNING;
}

static void stop_transfer(void* context) {
  (void)context;
  board_spi_abort();
}

/* Constant, so that the bus for ports without DMA is not linked. */
static const osdkit_port port = {
    .now_us = now_us,
    .delay_us = delay_us,
    .select = select_chip,
    .start_transfer = start_transfer,
    .stop_transfer = stop_transfer,
    .configure = configure,
};

bool display_port_open(void) {
  return osdkit_detect(&storage, sizeof storage, &port, sizeof port, &osd) ==
             OSDKIT_OK &&
         osdkit_set_charset(osd, &osdkit_upper_ascii_charset) == OSDKIT_OK &&
         osdkit_init(osd) == OSDKIT_OK;
}

int display_port_rows(void) {
  osdkit_grid grid = {0, 0};
  osdkit_get_grid(osd, &grid);
  return grid.rows;
}

void display_port_clear(void) { osdkit_clear(osd); }

void display_port_write(int x, int y, const char* codes, bool blink) {
  osdkit_put_codes(osd, osdkit_cell(y, x), codes,
                   blink ? OSDKIT_BLINK : OSDKIT_PLAIN);
}

bool display_port_read(int x, int y, uint16_t* code) {
  return osdkit_read_drawn_cell(osd, y, x, code, NULL) == OSDKIT_OK;
}

void display_port_end_frame(void) { osdkit_present(osd); }

void display_port_redraw(void) { osdkit_force_repaint(osd); }

bool display_port_send(uint32_t bus_us) {
  bool done = false;
  osdkit_step(osd, bus_us, &done, NULL);
  return done;
}

bool display_port_write_glyph(uint16_t code, const uint8_t* bitmap) {
  return osdkit_upload_glyph(osd, code, bitmap) == OSDKIT_OK;
}

bool display_port_read_glyph(uint16_t code, uint8_t* bitmap) {
  return osdkit_read_glyph(osd, code, bitmap) == OSDKIT_OK;
}

bool display_port_in_vsync(void) {
  bool in_vsync = false;
  osdkit_read_vsync(osd, &in_vsync);
  return in_vsync;
}

static bool last_vsync(void* context, uint32_t* when_us) {
  (void)context;
  return board_last_vsync(when_us);
}

bool display_port_write_in_blanking(void) {
  static osdkit_blanking_storage blanking;
  return osdkit_write_in_blanking(osd, &blanking, sizeof blanking, last_vsync,
                                  NULL) == OSDKIT_OK;
}
