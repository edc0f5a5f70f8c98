/* What the pilot sees. It knows no chip and no board. */

#ifndef SCREENS_H
#define SCREENS_H

#include "osdkit_c.h"

typedef struct flight_state {
  bool armed;
  int battery_centivolts;
  int yaw_rate;
  int seconds_flown;
} flight_state;

/* Draws a whole frame, and leaves the sending to the caller. */
void screens_draw(osdkit_device* osd, const flight_state* state);

#endif /* SCREENS_H */
