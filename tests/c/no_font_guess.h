/* Calls of the C API, compiled with OSDKIT_NO_FONT_GUESS. */

#pragma once

#include "osdkit_c.h"

#ifdef __cplusplus
extern "C" {
#endif

osdkit_status detect_without_guess(osdkit_storage* storage,
                                   const osdkit_port* port,
                                   osdkit_device** osd);
osdkit_status create_without_guess(osdkit_storage* storage,
                                   const osdkit_port* port, const char* name,
                                   osdkit_device** osd);

#ifdef __cplusplus
}
#endif
