/* Firmware for any AVR with a port B, which it drives by hand. It reads VM1,
 * and shows the answer. SCK, MOSI, MISO and CS are bits of that port. */

#include <avr/io.h>
#include <stdint.h>

#ifndef MODE
#define MODE 0
enum { SCK = 5, MOSI = 3, MISO = 4, CS = 2 };
#endif

static void set(uint8_t bit, uint8_t level) {
  if (level) {
    PORTB |= _BV(bit);
  } else {
    PORTB &= ~_BV(bit);
  }
}

static uint8_t transfer(uint8_t byte) {
  for (uint8_t bit = 0; bit < 8; ++bit) {
#if MODE == 1
    set(SCK, 1);
#elif MODE == 3
    set(SCK, 0);
#endif
    set(MOSI, byte & 0x80);
#if MODE == 4 /* Mode 3 with early data, and a slow clock. */
    __builtin_avr_delay_cycles(100);
    set(SCK, 0);
#endif
    set(SCK, MODE != 1);
    byte = byte << 1 | (PINB >> MISO & 1);
#if MODE == 0
    set(SCK, 0);
#endif
  }
  return byte;
}

static uint8_t access(uint8_t address, uint8_t value) {
  set(CS, 0);
  transfer(address);
  value = transfer(value);
  set(CS, 1);
  return value;
}

int main(void) {
  PORTB = _BV(CS) | _BV(MISO) | (MODE >= 3 ? _BV(SCK) : 0);
  DDRB = _BV(CS) | _BV(SCK) | _BV(MOSI);
  access(0x06, 31);
  access(0x07, access(0x81, 0));
  access(0x00, 0x48);
  for (;;) {
  }
}
