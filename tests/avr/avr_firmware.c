/* Firmware for a MinimOSD, or with chip select on pin 53 for a Mega. The first
 * byte of its EEPROM says what it does. */

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdint.h>
#include <util/delay.h>

#ifdef PORTL
#define SELECT_PORT PORTB
#define SELECT_DDR DDRB
#define USART_RX_vect USART0_RX_vect
enum { SELECT = _BV(PB0), SPI_OUTPUTS = _BV(PB1) | _BV(PB2) };
#else
#define SELECT_PORT PORTD
#define SELECT_DDR DDRD
enum { SELECT = _BV(PD6), SPI_OUTPUTS = _BV(PB3) | _BV(PB5) };
#endif

#define GLYPH_BYTES 54

static volatile uint8_t fields;
static volatile uint8_t byte_was_sent;
static volatile uint8_t buffer[4];
static volatile uint8_t received;
static uint8_t taken;

ISR(USART_RX_vect) { buffer[received++ % sizeof buffer] = UDR0; }
ISR(INT0_vect) { ++fields; }
ISR(SPI_STC_vect) { byte_was_sent = 1; }

static uint8_t transfer(uint8_t byte) {
  byte_was_sent = 0;
  SPDR = byte;
  while (!(SPSR & _BV(SPIF)) && !byte_was_sent) {
  }
  return SPDR;
}

static uint8_t access(uint8_t address, uint8_t value) {
  SELECT_PORT &= ~SELECT;
  transfer(address);
  value = transfer(value);
  SELECT_PORT |= SELECT;
  return value;
}

static void put(uint8_t column, uint8_t code) {
  access(0x06, column);
  access(0x07, code);
}

static void count_fields(void) {
  PORTD |= _BV(PD2);
  EICRA = _BV(ISC01);
  EIMSK = _BV(INT0);
  SPCR |= _BV(SPIE);
  sei();
  for (;;) {
    sleep_mode();
    put(0, fields);
  }
}

static void echo(void) {
  UBRR0 = 207; /* 9,600 baud. */
  UCSR0A = _BV(U2X0);
  UCSR0B = _BV(RXEN0) | _BV(TXEN0);
  for (uint8_t column = 0;; ++column) {
    while (!(UCSR0A & _BV(RXC0))) {
    }
    const uint8_t byte = UDR0;
    UDR0 = byte;
    put(column, byte);
  }
}

static void send_serial(uint8_t byte) {
  while (!(UCSR0A & _BV(UDRE0))) {
  }
  UDR0 = byte;
}

/* Stores glyphs of 54 bytes, from 41 on. What comes while it is busy overruns
 * its buffer. If it replies twice, that lasts until the second reply. */
static void upload(uint8_t replies_twice) {
  UCSR0B = 0;
  UBRR0 = 16;
  UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
  sei();
  for (uint8_t code = 0x41;; ++code) {
    uint8_t glyph[GLYPH_BYTES];
    for (uint8_t i = 0; i < GLYPH_BYTES; ++i) {
      while (taken == received) {
      }
      glyph[i] = buffer[taken++ % sizeof buffer];
    }
    access(0x09, code);
    for (uint8_t i = 0; i < GLYPH_BYTES; ++i) {
      access(0x0A, i);
      access(0x0B, glyph[i]);
    }
    access(0x08, 0xA0);
    _delay_ms(13);
    if (replies_twice) {
      send_serial('.');
      _delay_ms(2);
    }
    send_serial('O');
    send_serial('K');
    send_serial('\n');
  }
}

/* Waits after the first byte, where it should poll. */
static void leave_spif_set(void) {
  SPCR |= _BV(SPR1);
  SELECT_PORT &= ~SELECT;
  SPDR = 0x01;
  _delay_us(40);
  transfer(0x47);
  SELECT_PORT |= SELECT;
}

static void pulse_reset(void) {
  DDRB |= _BV(PB2);
  _delay_us(10);
  PORTB |= _BV(PB2);
  _delay_ms(50);
  put(1, 'R');
}

static void let_the_watchdog_bite(void) {
  if (MCUSR & _BV(WDRF)) {
    MCUSR = 0;
    WDTCSR = _BV(WDCE) | _BV(WDE);
    WDTCSR = 0;
    put(1, 'W');
  } else {
    WDTCSR = _BV(WDCE) | _BV(WDE);
    WDTCSR = _BV(WDE);
  }
}

int main(void) {
  const uint8_t job = eeprom_read_byte(0);
  SELECT_PORT = SELECT;
  SELECT_DDR = SELECT;
  if (job != 'd') DDRB |= SPI_OUTPUTS;
  SPCR = _BV(SPE) | _BV(MSTR) | (job == 'm' ? _BV(CPHA) : 0);
  SPSR = _BV(SPI2X);
  if (job == 'h') DDRB |= _BV(PB2);
  if (job != 'q') put(0, 'A');
  if (job == 'v') count_fields();
  if (job == 's') echo();
  if (job == 'r') pulse_reset();
  if (job == 'w') let_the_watchdog_bite();
  if (job == 'i') put(0, access(0xA0, 0) & 0x07);
  if (job == 'c') {
    *(volatile uint8_t*)0xF000 = 1;
    put(1, 'C');
  }
  if (job == 'j') ((void (*)(void))0x3000)();
  if (job == 'u' || job == 'U') upload(job == 'U');
  if (job == 'f') leave_spif_set();
  if (job == 'L') SELECT_PORT &= ~SELECT;
  if (job == 'l' || job == 'L') {
    SPDR = 0;
    SPDR = 0;
  }
  if (job == 'x') __asm__(".word 0x0001");
  if (job == 'z') sleep_mode();
  for (;;) {
  }
}
