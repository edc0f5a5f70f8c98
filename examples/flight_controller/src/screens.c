#include "screens.h"

#include <stdio.h>

enum { LOW_CENTIVOLTS = 1400, TEXT_BYTES = 32 };

static void draw_battery(osdkit_device* osd, int centivolts) {
  const bool low = centivolts < LOW_CENTIVOLTS;
  char text[TEXT_BYTES];
  snprintf(text, sizeof text, "%d.%02dV", centivolts / 100, centivolts % 100);
  osdkit_print(osd, osdkit_anchored(OSDKIT_BOTTOM_LEFT, 0, 1), text,
               low ? OSDKIT_BLINK : OSDKIT_PLAIN);
  if (low) {
    osdkit_print(osd, osdkit_anchored(OSDKIT_CENTER, 2, 0), "LAND",
                 OSDKIT_BLINK);
  }
}

static void draw_flight(osdkit_device* osd, const flight_state* state) {
  char text[TEXT_BYTES];
  snprintf(text, sizeof text, "YAW %d", state->yaw_rate);
  osdkit_print(osd, osdkit_cell(0, 1), text, OSDKIT_PLAIN);
  snprintf(text, sizeof text, "%02d:%02d", state->seconds_flown / 60,
           state->seconds_flown % 60);
  osdkit_print(osd, osdkit_anchored(OSDKIT_BOTTOM_RIGHT, 0, -1), text,
               OSDKIT_PLAIN);
}

void screens_draw(osdkit_device* osd, const flight_state* state) {
  osdkit_clear(osd);
  draw_battery(osd, state->battery_centivolts);
  if (state->armed) {
    draw_flight(osd, state);
  } else {
    osdkit_print(osd, osdkit_anchored(OSDKIT_CENTER, 0, 0), "DISARMED",
                 OSDKIT_PLAIN);
  }
  osdkit_present(osd);
}
