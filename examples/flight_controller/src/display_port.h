/* For firmware that has an OSD layer of its own, in place of overlay.c and
 * screens.c: the calls that such a layer makes of a MAX7456 driver. It prints
 * the codes of its own font, whose blank is at 20. */

#ifndef DISPLAY_PORT_H
#define DISPLAY_PORT_H

#include <stdbool.h>
#include <stdint.h>

/* Finds the chip and starts it, and waits for that. */
bool display_port_open(void);
int display_port_rows(void);

/* These only touch RAM. */
void display_port_clear(void);
void display_port_write(int x, int y, const char* codes, bool blink);
bool display_port_read(int x, int y, uint16_t* code);
void display_port_end_frame(void);
void display_port_redraw(void);

/* Sends what fits in `bus_us`, and says whether the chip now shows it all. */
bool display_port_send(uint32_t bus_us);

/* These wait. The overlay is back a second after a font's last glyph. */
bool display_port_write_glyph(uint16_t code, const uint8_t* bitmap);
bool display_port_read_glyph(uint16_t code, uint8_t* bitmap);
bool display_port_in_vsync(void);

/* Keeps writes out of the picture, where they can dim the overlay. */
bool display_port_write_in_blanking(void);

#endif /* DISPLAY_PORT_H */
