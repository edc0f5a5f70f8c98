#pragma once

#include "osdkit/sim/image.h"

namespace osdkit::sim {

// A stand-in for a camera's view: a lake among mountains in the evening. It is
// computed, and always the same.
Image CameraPicture(int width, int height);

// `from`, moved by `amount` (0 to 1) towards `to`.
Color Mix(Color from, Color to, double amount);

}  // namespace osdkit::sim
