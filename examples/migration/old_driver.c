/* Correct on a MAX7456, which is ready the moment its display is off. A clone
 * is busy for 18 us more and misses CMAH, so the icon lands on glyph 00: the
 * blank that fills the screen. The damage is in NVM, and outlasts a reset. */

#include "old_driver.h"

#include "battery_icon.h"
#include "board.h"

#define VM0 0x00
#define DMM 0x04
#define DMAH 0x05
#define DMAL 0x06
#define CMM 0x08
#define CMAH 0x09
#define CMAL 0x0A
#define CMDI 0x0B
#define STAT 0xA0

#define VM0_RESET 0x02
#define VM0_ENABLE 0x08
#define VM0_PAL 0x40
#define DMM_AUTO_INCREMENT 0x01
#define DMM_BLINK 0x10
#define CMM_STORE 0xA0
#define STAT_NVM_BUSY 0x20
#define END_OF_STRING 0xFF

static uint8_t max7456_access(uint8_t address, uint8_t value) {
  spi_select();
  spi_transfer(address);
  value = spi_transfer(value);
  spi_deselect();
  return value;
}

static void max7456_strobe(uint8_t code) {
  spi_select();
  spi_transfer(code);
  spi_deselect();
}

static void max7456_init(void) {
  spi_init();
  board_delay_us(50000);
  max7456_access(VM0, VM0_RESET);
  board_delay_us(100);
  max7456_access(VM0, VM0_PAL | VM0_ENABLE);
  board_delay_us(100);
}

static void max7456_store_glyph(uint8_t code, const uint8_t* pixels) {
  max7456_access(VM0, VM0_PAL);
  max7456_access(CMAH, code);
  for (uint8_t i = 0; i < 54; ++i) {
    max7456_access(CMAL, i);
    max7456_access(CMDI, pixels[i]);
  }
  max7456_access(CMM, CMM_STORE);
  while (max7456_access(STAT, 0) & STAT_NVM_BUSY) {
  }
  max7456_access(VM0, VM0_PAL | VM0_ENABLE);
}

/* The factory font has 1 to 9, 0 and the capitals from code 01 on. */
static uint8_t factory_code(char c) {
  if (c >= '1' && c <= '9') return (uint8_t)(c - '0');
  if (c == '0') return 0x0A;
  if (c >= 'A' && c <= 'Z') return (uint8_t)(c - 'A' + 0x0B);
  if (c == '.') return 0x41;
  return c == '#' ? BATTERY_GLYPH : 0x00;
}

static void max7456_print(int row, int col, const char* text, uint8_t mode) {
  const int address = row * 30 + col;
  max7456_access(DMAH, (uint8_t)(address >> 8));
  max7456_access(DMAL, (uint8_t)address);
  max7456_access(DMM, mode | DMM_AUTO_INCREMENT);
  while (*text) max7456_strobe(factory_code(*text++));
  max7456_strobe(END_OF_STRING);
}

void show_battery_screen(void) {
  static const uint8_t battery[] = BATTERY_ICON;
  max7456_init();
  max7456_store_glyph(BATTERY_GLYPH, battery);
  max7456_print(1, 1, "#10.4V", 0);
  max7456_print(9, 9, "LOW BATTERY", DMM_BLINK);
}
