#pragma once

#include <chrono>

#include "osdkit/device.h"

namespace osdkit::cli {

// Draws the demo's head-up display as it is `time` into a made-up flight.
void DrawDemo(OsdDevice& osd, std::chrono::milliseconds time);

}  // namespace osdkit::cli
