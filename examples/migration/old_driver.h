/* A MAX7456 driver in the style of 2010, and the SPI glue that it calls. */

#ifndef OLD_DRIVER_H
#define OLD_DRIVER_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Starts the chip, stores a battery icon and draws one screen. */
void show_battery_screen(void);

/* The only part that a migration touches: one of the spi_glue files. */
void spi_init(void);
void spi_select(void);
uint8_t spi_transfer(uint8_t byte);
void spi_deselect(void);

#ifdef __cplusplus
}
#endif

#endif /* OLD_DRIVER_H */
