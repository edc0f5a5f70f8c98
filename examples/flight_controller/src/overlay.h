/* The OSD chip on the board's SPI port. */

#ifndef OVERLAY_H
#define OVERLAY_H

#include "osdkit_c.h"

/* Makes the device and asks it to start. Sends nothing and never waits. */
osdkit_status overlay_create(osdkit_device** osd);

#endif /* OVERLAY_H */
