#include "firmware.h"

#include "board.h"
#include "gyro.h"
#include "overlay.h"
#include "scheduler.h"
#include "screens.h"

enum {
  /* A step's budget is bus time, so its instructions come on top. This allows
     for a Cortex-M4 at 168 MHz. */
  STEP_CPU_US = 100,
  DRAW_CPU_US = 100,
  FRAME_PERIOD_US = 40000,
  CYCLES_IN_A_SECOND = 1000000 / FIRMWARE_GYRO_PERIOD_US
};

static flight_state state;
static uint32_t cycles_flown;
/* Every call refuses a null device, so the tasks need not ask. */
static osdkit_device* osd;

static void fly(uint32_t spare_us) {
  (void)spare_us;
  state.yaw_rate = gyro_read_yaw_rate();
  state.armed = board_arm_switch();
  if (state.armed) ++cycles_flown;
}

static void draw(uint32_t spare_us) {
  (void)spare_us;
  state.battery_centivolts = board_battery_centivolts();
  state.seconds_flown = (int)(cycles_flown / CYCLES_IN_A_SECOND);
  screens_draw(osd, &state);
}

/* Start-up, the font, the cells and every recovery go through this. What fails
 * or does not fit, a later step does. */
static void send(uint32_t spare_us) {
  osdkit_step(osd, spare_us - STEP_CPU_US, NULL, NULL);
}

static scheduler_task tasks[] = {
    {.run = fly, .period_us = FIRMWARE_GYRO_PERIOD_US},
    {.run = draw, .period_us = FRAME_PERIOD_US, .needs_us = DRAW_CPU_US},
    {.run = send, .needs_us = STEP_CPU_US},
};
static const size_t task_count = sizeof tasks / sizeof tasks[0];

osdkit_status firmware_setup(void) {
  cycles_flown = 0;
  osd = NULL;
  scheduler_start(tasks, task_count);
  return overlay_create(&osd);
}

void firmware_loop(void) { scheduler_run_cycle(tasks, task_count); }
