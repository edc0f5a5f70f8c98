/* The glue as it was. */

#include "board.h"
#include "old_driver.h"

void spi_init(void) { board_select(false); }

void spi_select(void) { board_select(true); }
uint8_t spi_transfer(uint8_t byte) { return board_spi(byte); }
void spi_deselect(void) { board_select(false); }
