#ifndef FIRMWARE_H
#define FIRMWARE_H

#include "osdkit_c.h"

enum { FIRMWARE_GYRO_PERIOD_US = 500 };

/* Whatever it returns, the aircraft can fly: without an overlay, if need be. */
osdkit_status firmware_setup(void);

/* One gyro period. */
void firmware_loop(void);

#endif /* FIRMWARE_H */
