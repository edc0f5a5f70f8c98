/* All that the firmware needs from its board. */

#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The two devices on the one SPI port. */
typedef enum board_device { BOARD_GYRO, BOARD_OSD } board_device;

uint32_t board_micros(void);
void board_delay_us(uint32_t us);

void board_spi_set_clock(uint32_t max_hz);
void board_spi_select(board_device device, bool selected);
/* `rx` may be null, or equal to `tx`. */
void board_spi_transfer(const uint8_t* tx, uint8_t* rx, size_t size);

/* The same by DMA, for display_port.c. This driver lowers and raises chip
 * select by itself, and then calls `done` from its interrupt. */
void board_spi_start(board_device device, const uint8_t* tx, uint8_t* rx,
                     size_t size, void (*done)(void));
void board_spi_abort(void);

/* When the OSD chip's VSYNC pin last fell; false if it has not yet. */
bool board_last_vsync(uint32_t* when_us);

/* From the board's configuration: "at7456e", say. */
const char* board_osd_chip(void);
bool board_arm_switch(void);
int board_battery_centivolts(void);

#endif /* BOARD_H */
