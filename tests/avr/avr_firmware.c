/* Firmware for a MinimOSD. The first byte of its EEPROM says what it does. */

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdint.h>
#include <util/delay.h>

static volatile uint8_t fields;
static volatile uint8_t byte_was_sent;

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
  PORTD &= ~_BV(PD6);
  transfer(address);
  value = transfer(value);
  PORTD |= _BV(PD6);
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
  PORTD = _BV(PD6);
  DDRD = _BV(PD6);
  if (job != 'd') DDRB = _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR) | (job == 'm' ? _BV(CPHA) : 0);
  SPSR = _BV(SPI2X);
  if (job == 'h') DDRB |= _BV(PB2);
  if (job != 'q') put(0, 'A');
  if (job == 'v') count_fields();
  if (job == 's') echo();
  if (job == 'r') pulse_reset();
  if (job == 'w') let_the_watchdog_bite();
  if (job == 'i') put(0, access(0xA0, 0) & 0x07);
  if (job == 'c') *(volatile uint8_t*)0xF000 = 1;
  if (job == 'j') ((void (*)(void))0x3000)();
  if (job == 'l') {
    SPDR = 0;
    SPDR = 0;
  }
  if (job == 'z') sleep_mode();
  for (;;) {
  }
}
