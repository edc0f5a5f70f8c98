/* board.h for a program in C, in the shape that an osdkit_port takes. */

#ifndef C_BOARD_H
#define C_BOARD_H

#include "osdkit_c.h"

#ifdef __cplusplus
extern "C" {
#endif

bool board_set_spi_clock(void* context, uint32_t max_hz);
void board_select(void* context, bool selected);
bool board_transfer(void* context, const uint8_t* tx, uint8_t* rx, size_t size);
uint32_t board_now_us(void* context);
void board_delay_us(void* context, uint32_t us);
void board_report(osdkit_status status);

/* What the start-up code calls. It never returns. */
void board_main(void);

#ifdef __cplusplus
}
#endif

#endif /* C_BOARD_H */
