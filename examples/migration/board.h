/* What the firmware needs of its board: an ATmega328P in migration.ino, or a
 * chip model in sim_board.cc. */

#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void board_select(bool selected);
uint8_t board_spi(uint8_t byte);
void board_delay_us(uint16_t us);
uint32_t board_micros(void);

#ifdef __cplusplus
}
#endif

#endif /* BOARD_H */
