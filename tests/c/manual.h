#pragma once

#include "osdkit_c.h"

osdkit_status manual_configure(osdkit_device* osd);
osdkit_status manual_set_font(osdkit_device* osd, const void* hud_font);
