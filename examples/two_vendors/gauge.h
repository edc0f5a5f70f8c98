#pragma once

#include "osdkit/device.h"
#include "osdkit/status.h"

namespace two_vendors {

// What an inspection camera shows over its picture.
struct Reading {
  int cable_cm = 0;
  int battery_percent = 0;
};

// Draws one frame and sends it, on whichever chip `osd` is.
osdkit::Status ShowGauge(osdkit::OsdDevice& osd, const Reading& reading);

}  // namespace two_vendors
