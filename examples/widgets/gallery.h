#pragma once

#include "osdkit/device.h"

// Draws a frame of every widget that needs no font of the user's own.
void DrawGallery(osdkit::OsdDevice& osd);
