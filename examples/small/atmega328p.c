/* The small driver on a bare ATmega328P at 16 MHz, with a 7456 whose chip
 * select is on PB2, an Uno's pin 10. It stores an icon as glyph F0. Define
 * NO_BUFFER to do without the buffer. */

#include <avr/io.h>
#include <util/delay_basic.h>

#include "osdkit_small.h"

static void select_chip(void* context, bool selected) {
  (void)context;
  if (selected) {
    PORTB &= (uint8_t)~_BV(PB2);
  } else {
    PORTB |= _BV(PB2);
  }
}

static uint8_t transfer(void* context, uint8_t byte) {
  (void)context;
  SPDR = byte;
  loop_until_bit_is_set(SPSR, SPIF);
  return SPDR;
}

static void delay_us(void* context, uint16_t us) {
  (void)context;
  while (us--) _delay_loop_1(4);
}

static const osdkit_small_port kPort = {
    .select = select_chip, .transfer = transfer, .delay_us = delay_us};

/* clang-format off */
static const uint8_t kDot[OSDKIT_SMALL_GLYPH_BYTES] OSDKIT_SMALL_FLASH = {
    0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55,
    0x55, 0x00, 0x55, 0x54, 0xAA, 0x15, 0x52, 0xAA, 0x85, 0x4A, 0xAA, 0xA1,
    0x4A, 0xAA, 0xA1, 0x4A, 0xAA, 0xA1, 0x4A, 0xAA, 0xA1, 0x52, 0xAA, 0x85,
    0x54, 0xAA, 0x15, 0x55, 0x00, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55,
    0x55, 0x55, 0x55, 0x55, 0x55, 0x55};
/* clang-format on */

static osdkit_small osd;

int main(void) {
  PORTB = _BV(PB2);
  DDRB = _BV(PB2) | _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR);

  osdkit_small_init(&osd, &kPort, &osdkit_small_7456);
#ifndef NO_BUFFER
  static osdkit_small_screen screen;
  osdkit_small_use_screen(&osd, &screen);
#endif
  osdkit_small_begin(&osd);
  for (uint16_t now_ms = 0;; now_ms += 20) {
    if (osd.redraw) {
      osd.redraw = false;
      osdkit_small_store(&osd, 0xF0, kDot, OSDKIT_SMALL_IN_FLASH);
      osdkit_small_clear(&osd);
      osdkit_small_put(&osd, osd.rows - 1, 1, 0xF0, OSDKIT_SMALL_BLINK);
      osdkit_small_print(&osd, osd.rows - 1, 2, "REC", OSDKIT_SMALL_PLAIN);
    }
    osdkit_small_update(&osd, now_ms);
    delay_us(0, 20000);
  }
}
